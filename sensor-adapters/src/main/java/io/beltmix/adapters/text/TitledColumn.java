package io.beltmix.adapters.text;

import io.beltmix.adapters.format.Quantity;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A column of numbers in a text export, and what its title makes of it. */
record TitledColumn(int index, String title) {
    private static final Pattern FILE_NAME = Pattern.compile("\\S+\\.\\p{Alpha}\\w{1,3}");
    private static final Pattern COUNTER =
            Pattern.compile("(?i)\\W*+(chan(\\.?#|nel)|band|pixel|index|id|no|nr|row)([ _]?(no|number))?\\W*");
    private static final Pattern NO_SPECTRUM =
            Pattern.compile("(?i)\\W*+(fwhm.*|band ?(width|pass).*|notes?|comments?|remarks?|bbl|flags?"
                    + "|(stdev|standard dev|err|uncertainty).*|std(?![ "
                    + "_-]?\\d).*|.*[ _(](sd|std|stdev|error|uncertainty)\\W*)\\W*+");

    /** The part that a signal has in a ratio. A sample named {@code Dark clay} has none. */
    enum Role {
        WHITE("ref|reference|white|white[ _]ref(erence)?|referenz|wei(ss|ß)|référence|referencia|blanco?"),
        DARK("dark|dark[ _](ref(erence)?|current)|dunkel|noir|oscuro"),
        TARGET("sample|target|scope|scan|raw|probe|[eé]chantillon|muestra");

        final Pattern word;
        private final Pattern title;

        Role(String words) {
            word = Pattern.compile("(?iu)(?<!\\p{L})(" + words + ")(?!\\p{L})");
            title = Pattern.compile("(?iu)^(" + words
                    + ")\\.?([ _]?(signal|counts?|intensity|dn|raw))?\\s*([(\\[].*)?$|\\((" + words + ")\\.?\\)$");
        }

        Optional<TitledColumn> among(List<TitledColumn> columns) {
            return columns.stream()
                    .filter(column -> title.matcher(column.title).find())
                    .findFirst();
        }
    }

    Optional<Quantity> quantity() {
        return FILE_NAME.matcher(title).matches() ? Optional.empty() : Quantity.in(title);
    }

    boolean isResult() {
        return quantity()
                .filter(named -> named.kind() != Quantity.Kind.SIGNAL && named.kind() != Quantity.Kind.UNKNOWN)
                .isPresent();
    }

    /** Whether the title names a quantity or a signal, and so no sample. */
    boolean isKnown() {
        return quantity().isPresent()
                || Stream.of(Role.values())
                        .anyMatch(role -> role.among(List.of(this)).isPresent());
    }

    boolean isCounter() {
        return COUNTER.matcher(title).matches();
    }

    boolean isNoSpectrum() {
        return isCounter() || NO_SPECTRUM.matcher(title).matches();
    }

    @Override
    public String toString() {
        return title.isEmpty() ? String.valueOf(index + 1) : "'" + title + "'";
    }
}
