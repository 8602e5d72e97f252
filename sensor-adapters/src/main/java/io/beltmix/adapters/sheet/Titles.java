package io.beltmix.adapters.sheet;

import io.beltmix.unmixing.spectrum.BadInputException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The words with which tables title their rows and columns, in the commonest languages. */
public final class Titles {
    static final Pattern SAMPLE = Pattern.compile("(?i)\\W*(sample([ _]?(name|id|no\\.?))?|name)");
    static final Pattern OTHER_NAME = Pattern.compile(
            "(?iuU)\\W*((samples?|specimen|spectrum|scan|proben?|[eé]chantillon|muestra|amostra|campione)" + "([ "
                    + "_.-]?(name|id|no|nr|number|nummer|code|label|#))?|names?|nom|nombre|nome"
                    + "|bezeichnung|label|образец|样品)\\W*");
    static final Pattern ID = Pattern.compile("(?iuU)\\W*(id|identifier|code|.*[ _.-]id|.*(?-i:[a-z]I[dD]))\\W*");

    private static final Pattern AXIS =
            Pattern.compile("(?iu)^\\W*(wave|wvl|wl\\b|wn\\b|lambda|λ|nm\\b|nanomet|[uµμ]m\\b|micro[nm]"
                    + "|wellen[lz]|longueur|nombre d.onde|longitud "
                    + "de|comprimento|lunghezza|golflengte|n[uú]mero de onda|длина волны|波[长長数]|cm-1|1/cm)"
                    + "(?!.*(range|step|start|interval|accuracy|coeff|calib|bereich))");
    private static final String MEANS =
            "average|avg|mean|median|mittel(wert)?|durchschnitt|moyenne|m[eé]dia(n[ae])?|promedio"
                    + "|gemiddelde|среднее|平均[值値]?";
    private static final String SPREADS =
            "sd|s\\.d|st(an)?d(ard)?[ ._]*(dev(iation)?|err(or)?)?|st[ ._]*dev(\\.?[sp])?|sem|var(iance)?|cv|rsd"
                    + "|min(imum)?|max(imum)?|sum(me)?|total|gesamt|count(?!s)|stabw|standardabw(eichung)?|[eé]cart[ "
                    + "-]type|desviaci[oó]n( \\p{L}+)?|desvio padr[aã]o";
    private static final Pattern MEAN = summary(MEANS);
    private static final Pattern SPREAD = summary(SPREADS);
    /** No title that is recognised here is longer, and the limit keeps the patterns quick. */
    static final int MAX_LENGTH = 80;

    private Titles() {}

    public static boolean namesAxis(String title) {
        return title.length() <= MAX_LENGTH && AXIS.matcher(title).find();
    }

    /** A title such as {@code sample}, {@code Probe} or {@code ID}. */
    public static boolean namesSamples(String title) {
        return title.length() <= MAX_LENGTH
                && Stream.of(SAMPLE, OTHER_NAME, ID)
                        .anyMatch(name -> name.matcher(title).matches());
    }

    /** A mean of spectra. It is a spectrum of its own only where those are absent. */
    public static boolean namesMean(String title) {
        return title.length() <= MAX_LENGTH && MEAN.matcher(title).matches();
    }

    /** A statistic of spectra other than their mean, such as a deviation. */
    public static boolean namesSpread(String title) {
        return title.length() <= MAX_LENGTH && SPREAD.matcher(title).matches();
    }

    /** The column that a flag names by its title, or by its number from 1. */
    public static int column(List<String> titles, String wanted, String flag) {
        return IntStream.range(0, titles.size())
                .filter(column -> titles.get(column).equalsIgnoreCase(wanted.strip()))
                .boxed()
                .findFirst()
                .or(() -> Optional.of(wanted)
                        .filter(number -> number.matches("[1-9]\\d{0,5}"))
                        .map(number -> Integer.parseInt(number) - 1)
                        .filter(column -> column < titles.size()))
                .orElseThrow(() -> new BadInputException("No column is '" + wanted + "'. Give " + flag
                        + " a title, or a number from 1 to " + titles.size() + "."));
    }

    /** As in {@code Mean}, {@code Overall average (n=3)} and {@code Mean of all}, but not {@code Mean Creek 4}. */
    private static Pattern summary(String words) {
        return Pattern.compile("(?iuU)\\W*((overall|grand|column|row|sample)[ _])?(" + words + ")s?"
                + "([ _](of .*|all|values?|spe[ck]tr\\w+|reflectance|abs(orbance)?))?\\W*([(\\[].*|n ?= ?\\d+)?");
    }
}
