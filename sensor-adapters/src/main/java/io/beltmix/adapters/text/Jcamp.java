package io.beltmix.adapters.text;

import io.beltmix.adapters.format.Block;
import io.beltmix.adapters.format.Blocks;
import io.beltmix.adapters.format.Explanation;
import io.beltmix.adapters.format.Explanation.Topic;
import io.beltmix.adapters.format.Fills;
import io.beltmix.adapters.format.Format;
import io.beltmix.adapters.format.ReadOptions;
import io.beltmix.adapters.format.Source;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** JCAMP-DX files with one spectrum, or with several in linked blocks. */
public final class Jcamp implements Format {
    private static final Pattern FIRST_RECORD = Pattern.compile("(?im)^\\h*##\\h*TITLE\\h*=");
    private static final int MAX_VALUES = 1 << 24;

    @Override
    public boolean recognises(Source source) {
        return source.text().filter(text -> FIRST_RECORD.matcher(text).find()).isPresent();
    }

    @Override
    public Blocks read(Source source, ReadOptions options) throws IOException {
        List<JcampBlock> tables = parse(source.lines());
        options.explain(Topic.FORMAT, "It is a JCAMP-DX file, since it has a record ##TITLE=.");
        // The blocks of a file mostly have the same to say.
        Set<Explanation> said = new HashSet<>();
        ReadOptions once = options.explainingTo(explanation -> {
            if (said.add(explanation)) {
                options.explanations().accept(explanation);
            }
        });
        Fills fills = new Fills(options);
        List<Block> blocks = new ArrayList<>();
        long values = 0;
        for (JcampBlock table : tables) {
            Block block = table.block(tables.size() == 1 ? source.name() : table.text("TITLE"), fills, once);
            values += block.values().bands();
            if (values > MAX_VALUES) {
                throw new BadInputException("A JCAMP-DX file may have " + MAX_VALUES + " values. Export it in parts.");
            }
            blocks.add(block);
        }
        boolean derive = !options.asStored() && source.pick().isEmpty();
        Optional<Block> derived = derive ? ratio(source, tables, blocks) : Optional.empty();
        if (derived.isPresent()) {
            options.explain(
                    Topic.QUANTITY,
                    "The blocks are SpectraSuite's counts, whatever their "
                            + "label. They give (processed - dark) / (reference - dark).");
        }
        options.explain(
                Topic.NAMES,
                derived.isPresent() || blocks.size() == 1 ? source.naming(1) : "Each spectrum is named by its TITLE.");
        return Blocks.of(source, derived.map(List::of).orElse(blocks));
    }

    /** SpectraSuite saves three blocks of counts, although it labels them as percent. */
    private static Optional<Block> ratio(Source source, List<JcampBlock> tables, List<Block> blocks) {
        List<double[]> signals = new ArrayList<>();
        for (String role : List.of("PROCESSED SPECTRUM", "REFERENCE SPECTRUM", "DARK SPECTRUM")) {
            IntStream.range(0, tables.size())
                    .filter(i -> tables.get(i).text("SAMPLEDESCRIPTION").equalsIgnoreCase(role))
                    .filter(i -> blocks.get(i).values().bands()
                            == blocks.get(0).values().bands())
                    .findFirst()
                    .ifPresent(i -> signals.add(blocks.get(i).values().spectrum(0)));
        }
        return signals.size() < 3
                ? Optional.empty()
                : Optional.of(Block.ratio(
                        source.name(), blocks.get(0).axis(), signals.get(0), signals.get(1), signals.get(2)));
    }

    /** The blocks that hold a spectrum. */
    private static List<JcampBlock> parse(List<String> lines) {
        List<JcampBlock> tables = new ArrayList<>();
        Deque<JcampBlock> open = new ArrayDeque<>();
        List<String> record = new ArrayList<>();
        for (String whole : lines) {
            int comment = whole.indexOf("$$");
            String line = (comment < 0 ? whole : whole.substring(0, comment)).strip();
            int equals = line.indexOf('=');
            if (!line.startsWith("##") || equals < 0) {
                record.add(line);
                continue;
            }
            String label = line.substring(2, equals).replaceAll("[\\s/_-]", "").toUpperCase(Locale.ROOT);
            if (label.equals("NTUPLES")) {
                throw new BadInputException("Beltmix does not read the NTUPLES form. Export the spectrum as XYDATA.");
            }
            if (label.equals("TITLE")) {
                open.push(new JcampBlock());
            }
            record = open.isEmpty() ? new ArrayList<>() : open.element().begin(label);
            record.add(line.substring(equals + 1));
            if (label.equals("END") && !open.isEmpty()) {
                tables.add(open.pop());
            }
        }
        if (!open.isEmpty()) {
            throw new BadInputException("A block has no ##END=, so the file is cut off. Copy it again.");
        }
        tables.removeIf(block -> !block.has("XYDATA") && !block.has("XYPOINTS"));
        if (tables.isEmpty()) {
            throw new BadInputException("The file has no XYDATA or XYPOINTS, and a PEAK TABLE is not a spectrum. "
                    + "Export the whole spectrum.");
        }
        return tables;
    }
}
