package io.beltmix.adapters.text;

import io.beltmix.adapters.format.Axis;
import io.beltmix.adapters.format.Block;
import io.beltmix.adapters.format.Blocks;
import io.beltmix.adapters.format.Explanation;
import io.beltmix.adapters.format.Format;
import io.beltmix.adapters.format.Quantity;
import io.beltmix.adapters.format.ReadOptions;
import io.beltmix.adapters.format.Source;
import io.beltmix.adapters.sheet.NumberList;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The text files of the USGS Spectral Library, version 7: a title, then one value a line. The wavelengths are in a
 * file of the same form, one for each instrument of the measured editions and one for each resampled edition.
 */
public final class Splib07 implements Format {
    private static final Pattern TITLE =
            Pattern.compile("(?i)\\A\\s*+(s(?:plib)?0\\d\\S*+)\\h++Record=\\h*+\\d++:\\h*+(.*+)");
    private static final Pattern INSTRUMENT = Pattern.compile("(?<![A-Za-z0-9])(ASD|BECK|NIC4|AVIRIS)");
    private static final Pattern NO_SPECTRUM =
            Pattern.compile("(?i)wavelengths?\\b|wavenumber|bandpass|fwhm|^error ?bars|\\bSRF\\b");
    private static final Pattern WAVELENGTHS =
            Pattern.compile("(?i)(?!.*(bandpass|fwhm|wavenumber|resolution)).*wave(length|s\\b).*");
    /** The library keeps them one folder above its chapters, and users add folders of their own. */
    private static final int FOLDERS_SEARCHED = 4;

    /** The edition is such as {@code splib07a}, or {@code s07_AV95} for spectra resampled to that sensor. */
    private record Title(String edition, String text) {
        static Optional<Title> in(String start) {
            return Optional.of(TITLE.matcher(start))
                    .filter(Matcher::find)
                    .map(found -> new Title(
                            found.group(1).toLowerCase(Locale.ROOT),
                            found.group(2).strip()));
        }

        /** What decides the bands. A resampled spectrum still carries the name of the instrument that measured it. */
        String bands(String fileName) {
            String instrument = INSTRUMENT
                    .matcher(fileName + " " + text)
                    .results()
                    .map(MatchResult::group)
                    .reduce((first, last) -> last)
                    .orElse("an unnamed instrument");
            boolean measured = edition.startsWith("splib");
            // Every edition has the same 2151 bands for the ASD.
            if (measured ? instrument.equals("ASD") : edition.endsWith("asd")) {
                return "ASD";
            }
            return measured ? instrument + " in " + edition : edition;
        }
    }

    @Override
    public boolean recognises(Source source) {
        return source.text()
                .filter(text -> Title.in(text).isPresent()
                        && text.strip()
                                .lines()
                                .skip(1)
                                .limit(2)
                                .allMatch(line -> line.strip().matches("[^\\s;]*")))
                .isPresent();
    }

    @Override
    public Blocks read(Source source, ReadOptions options) throws IOException {
        Title title = source.text().flatMap(Title::in).orElseThrow();
        if (NO_SPECTRUM.matcher(title.text).find() || source.name().startsWith("errorbars")) {
            throw new BadInputException("This file of the USGS library holds wavelengths, band widths "
                    + "or error bars, and no spectrum. Name a spectrum's file.");
        }
        double[] values = NumberList.read(source.path()).numbers();
        options.explain(Explanation.Topic.FORMAT, "This is a file of the USGS library splib07, as its title shows.");
        options.explain(Explanation.Topic.LAYOUT, "Each line below the title holds one value of one spectrum.");
        Optional<Path> given = options.hints().wavelengths();
        NumberList wavelengths = given.isPresent()
                ? NumberList.beside(given.get())
                : find(source.path(), title.bands(source.name()), values.length);
        Axis axis = wavelengths.asAxis(values.length, options);
        Quantity quantity = title.text.endsWith("TRAN") ? Quantity.TRANSMITTANCE : Quantity.FRACTION;
        options.explain(Explanation.Topic.QUANTITY, "The library's values are " + quantity.inWords() + ".");
        options.explain(
                Explanation.Topic.NAMES, "The one spectrum has the file's name. Its title is '" + title.text + "'.");
        long deleted = Arrays.stream(values).filter(Double::isNaN).count();
        if (deleted > 0) {
            options.explain(
                    Explanation.Topic.MASKED, "The library's deleted values are masked, " + deleted + " in all.");
        }
        return Blocks.of(source, List.of(Block.spectrum(source.name(), axis, quantity, values)));
    }

    private static NumberList find(Path spectrum, String bands, int count) throws IOException {
        List<NumberList> found = new ArrayList<>();
        Path folder = spectrum.toAbsolutePath().normalize().getParent();
        for (int level = 0; level < FOLDERS_SEARCHED && folder != null; level++) {
            found.addAll(listsIn(folder, bands));
            List<NumberList> fitting = found.stream()
                    .filter(list -> list.numbers().length == count)
                    .toList();
            if (fitting.stream()
                    .anyMatch(list ->
                            !Arrays.equals(list.numbers(), fitting.get(0).numbers()))) {
                throw new BadInputException(
                        "Several files in " + folder + " could hold the wavelengths. Name one with --wavelengths.");
            }
            if (!fitting.isEmpty()) {
                return fitting.get(0);
            }
            folder = folder.getParent();
        }
        // A list of another length is refused with both counts.
        return found.stream()
                .findFirst()
                .orElseThrow(() ->
                        new BadInputException("The wavelengths are missing. The USGS library keeps them in a file "
                                + "of their own, and none for " + bands
                                + " is in this folder or above it. Copy its "
                                + "'Wavelengths' file here, or add --wavelengths FILE."));
    }

    /** A file's name makes it worth a look, and its title decides. */
    private static List<NumberList> listsIn(Path folder, String bands) throws IOException {
        if (!Files.isReadable(folder)) {
            return List.of();
        }
        List<Path> named;
        try (Stream<Path> files = Files.list(folder)) {
            named = files.filter(file -> String.valueOf(file.getFileName())
                                    .toLowerCase(Locale.ROOT)
                                    .contains("wave")
                            && Files.isRegularFile(file)
                            && Files.isReadable(file))
                    .sorted()
                    .toList();
        }
        List<NumberList> lists = new ArrayList<>();
        for (Path file : named) {
            Source list = Source.of(file);
            if (list.text()
                    .flatMap(Title::in)
                    .filter(title -> WAVELENGTHS.matcher(title.text).matches()
                            && title.bands(list.name()).equals(bands))
                    .isPresent()) {
                lists.add(NumberList.beside(file));
            }
        }
        return lists;
    }
}
