package io.beltmix.adapters.format;

import io.beltmix.unmixing.spectrum.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The spectra or camera lines of an open file, in order. */
public interface Blocks extends Closeable {
    /** The next block, or null if there is none. A cube that is still growing may have more later. */
    @Nullable
    Block next() throws IOException;

    /** Passes over blocks that an earlier run has dealt with. */
    default void skip(long count) throws IOException {
        long left = count;
        while (left > 0 && next() != null) {
            left--;
        }
    }

    /** Takes back a block's values, which nobody needs any more, so that a later block may use their memory. */
    default void recycle(float[] values) {}

    @Override
    default void close() throws IOException {}

    /** The blocks of a small file, or the one among them that the source picks. */
    static Blocks of(Source source, List<Block> blocks) {
        List<String> names = blocks.stream().map(Block::name).toList();
        Iterator<Block> chosen =
                (source.pick().isEmpty() ? blocks : List.of(blocks.get(find(source.pick(), names)))).iterator();
        return () -> chosen.hasNext() ? chosen.next() : null;
    }

    /** The place of the one name that equals the wanted one or contains it, or the place that a number gives. */
    static int find(String wanted, List<String> names) {
        List<String> plain = names.stream().map(Blocks::plain).toList();
        String sought = plain(wanted);
        boolean exact = plain.contains(sought);
        if (!exact && sought.matches("\\d{1,9}") && Integer.parseInt(sought) < names.size()) {
            return Integer.parseInt(sought);
        }
        List<Integer> found = IntStream.range(0, names.size())
                .filter(i -> exact ? plain.get(i).equals(sought) : plain.get(i).contains(sought))
                .boxed()
                .toList();
        if (found.size() == 1) {
            return found.get(0);
        }
        List<String> choices = found.isEmpty()
                ? names
                : found.stream().map(i -> names.get(i) + " (#" + i + ")").toList();
        throw new BadInputException((found.isEmpty() ? "No spectrum is" : found.size() + " spectra are") + " named '"
                + wanted + "'. Pick one of: " + String.join("; ", choices.subList(0, Math.min(8, choices.size())))
                + (choices.size() > 8 ? "; and " + (choices.size() - 8) + " more." : "."));
    }

    private static String plain(String name) {
        return name.strip().replaceAll("\\s+", " ").toLowerCase(Locale.ROOT);
    }
}
