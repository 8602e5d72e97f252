package io.beltmix.console.report;

import io.beltmix.console.report.Plots.Plot;
import io.beltmix.console.terminal.TextTable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Findings as one web page, with no scripts and nothing to fetch. */
public final class ReportPage {
    private static final String GLOSSARY =
            "AE is the root mean square error over all samples and materials. Bias is the mean of "
                    + "predicted minus known, SEP the scatter about it, and RMSEP both together. The slope is that "
                    + "of known against predicted. The detection limit is 3.3 standard deviations at low shares. "
                    + "All but the slope are in percentage points.";

    private static final String ASSAY_GLOSSARY =
            "RMSE is the root mean square of predicted minus lab, and bias its mean. "
                    + "R² is the part of the lab's variance that is explained, "
                    + "and RPD the lab's standard deviation over the RMSE. "
                    + "The next two columns give the RMSE of a PLS model, "
                    + "and of always answering the training samples' mean.";

    private final StringBuilder page = new StringBuilder();

    private ReportPage() {}

    public static String html(String title, Findings findings) throws IOException {
        return new ReportPage().write(title, findings);
    }

    private String write(String title, Findings findings) throws IOException {
        page.append("<!DOCTYPE html>\n<html lang=\"en\"><meta charset=\"utf-8\">")
                .append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">")
                .append(element("title", title))
                .append("<style>")
                .append(style())
                .append("</style>\n<main>")
                .append(element("h1", title))
                .append("<dl>");
        findings.facts()
                .forEach(fact -> page.append(element("dt", fact.label())).append(element("dd", fact.text())));
        page.append("</dl>\n");
        findings.notes().forEach(note -> page.append(element("aside", note)));
        findings.tables().forEach(this::table);
        if (findings.detail().isPresent() || findings.assays().isEmpty()) {
            page.append(element("p", GLOSSARY));
        }
        if (!findings.assays().isEmpty()) {
            page.append(element("p", ASSAY_GLOSSARY));
        }
        section(
                "Predicted against the lab",
                "One dot for each scan; point at it for its name. Orange rings are readings that were flagged.",
                findings.assays().stream().map(Plots::predictedAgainstLab).toList());
        findings.detail().map(Plots::new).ifPresent(plots -> {
            section(
                    "Predicted against known",
                    "One dot for each scan; point at it for its name. Orange rings look mislabelled.",
                    plots.predictedAgainstKnown());
            section(
                    "Residuals",
                    "A curve or a tilt here is an error that more samples in that range would remove.",
                    plots.residuals());
            section(
                    "Compositions",
                    "Each known composition (grey ring) is joined to its prediction (dot).",
                    plots.ternary());
            section(
                    "Spectra and their reconstructions",
                    "The measured spectrum (blue), and the model's for the predicted composition at the "
                            + "same brightness (orange, dashed), from the largest error to the smallest.",
                    plots.spectra());
        });
        return page.append("</main></html>\n").toString();
    }

    private void table(TextTable table) {
        page.append("<div class=\"scroll\"><table>").append(row("th", table.titles()));
        table.rows().forEach(cells -> page.append(row("td", cells)));
        page.append("</table></div>\n");
    }

    private static String row(String tag, List<String> cells) {
        return cells.stream().map(cell -> element(tag, cell)).collect(Collectors.joining("", "<tr>", "</tr>"));
    }

    private void section(String heading, String explanation, List<Plot> plots) {
        if (!plots.isEmpty()) {
            page.append("<section>")
                    .append(element("h2", heading))
                    .append(element("p", explanation))
                    .append("<div class=\"plots\">");
            plots.forEach(plot -> page.append("<figure>")
                    .append(element("figcaption", plot.caption()))
                    .append(plot.drawing())
                    .append("</figure>\n"));
            page.append("</div></section>");
        }
    }

    private static String element(String tag, String text) {
        return "<" + tag + ">" + Svg.escape(text) + "</" + tag + ">";
    }

    private static String style() throws IOException {
        try (InputStream sheet = Objects.requireNonNull(ReportPage.class.getResourceAsStream("report.css"))) {
            return new String(sheet.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
