package io.beltmix.adapters.envi;

import io.beltmix.unmixing.spectrum.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The binary half of an ENVI file. Any line can be read on its own. */
final class Raster implements Closeable {
    private static final int MAX_VALUES_IN_LINE = 1 << 23;
    private static final long MAX_OFFSET = 1L << 40;

    /** Small enough to stay in the processor's cache between being read and being decoded. */
    private static final int BUFFER_BYTES = 1 << 17;

    private static final int TRANSPOSED_PIXELS = 8;
    private static final Pattern OTHER_FILE_TYPES = Pattern.compile("(?i)tiff|hdf|jpeg|nitf|classification|meta");

    final int samples;
    final int bands;
    final DataType type;
    private final long lines;
    private final long offset;
    private final int lineBytes;
    private final Interleave interleave;
    private final Path file;
    private final ByteBuffer buffer;
    private final FileChannel channel;

    private enum Interleave {
        BSQ,
        BIL,
        BIP
    }

    Raster(Header header, Path file) throws IOException {
        this.file = file;
        requirePlainLayout(header);
        samples = (int) header.whole("samples", 1, MAX_VALUES_IN_LINE);
        bands = (int) header.whole("bands", 1, MAX_VALUES_IN_LINE);
        lines = header.whole("lines", 0, Integer.MAX_VALUE);
        offset = header.optionalWhole("header offset", MAX_OFFSET);
        type = DataType.of(header.whole("data type", 1, 15));
        interleave = switch (header.required("interleave").toLowerCase(Locale.ROOT)) {
            case "bsq" -> Interleave.BSQ;
            case "bil" -> Interleave.BIL;
            case "bip" -> Interleave.BIP;
            default -> throw new BadInputException("The header's 'interleave' must be bsq, bil or bip. Correct it.");
        };
        if ((long) samples * bands > MAX_VALUES_IN_LINE) {
            throw new BadInputException("The header claims lines of " + samples + " pixels and " + bands
                    + " bands, and a line may have " + MAX_VALUES_IN_LINE + " values. Correct the header.");
        }
        ByteOrder order = header.optionalWhole("byte order", 1) == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        lineBytes = samples * bands * type.bytes;
        buffer = ByteBuffer.allocateDirect(Math.min(lineBytes, BUFFER_BYTES)).order(order);
        channel = FileChannel.open(file);
    }

    /** The number of lines that the header claims, once the data is known to hold them. */
    long completeLines() throws IOException {
        if (linesOnDisk() < lines) {
            throw new BadInputException("The header claims " + lines + " lines, but " + file.getFileName() + " holds "
                    + linesOnDisk() + ". Copy it again or correct the header; if it is still being written, use "
                    + "'publish --follow'.");
        }
        return lines;
    }

    long linesOnDisk() throws IOException {
        return Math.max(0, channel.size() - offset) / lineBytes;
    }

    /** Whether new lines go to the end of the file. */
    boolean canGrow() {
        return interleave != Interleave.BSQ;
    }

    /** One line, band by band. */
    float[] line(long line) throws IOException {
        float[] values = new float[samples * bands];
        if (interleave == Interleave.BSQ) {
            for (int band = 0; band < bands; band++) {
                read(offset + (band * lines + line) * samples * type.bytes, values, band * samples, samples);
            }
        } else {
            read(offset + line * lineBytes, values, 0, values.length);
        }
        return interleave == Interleave.BIP ? transposed(values) : values;
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    /** These would be read without a hitch, and give wrong values. */
    private static void requirePlainLayout(Header header) {
        for (String key : List.of("major frame offsets", "minor frame offsets", "file compression")) {
            if (header.list(key).stream().anyMatch(item -> !item.equals("0"))) {
                throw new BadInputException(
                        "Beltmix does not read data with '" + key + "'. Save the cube as plain BIL, BIP or BSQ.");
            }
        }
        String fileType = header.text("file type").orElse("");
        if (OTHER_FILE_TYPES.matcher(fileType).find()) {
            throw new BadInputException("The header has 'file type = " + fileType + "', which is not a plain cube. "
                    + "Save it as ENVI Standard.");
        }
    }

    /** A few pixels at a time, so that neither array leaves the cache. */
    private float[] transposed(float[] byPixel) {
        float[] byBand = new float[byPixel.length];
        for (int first = 0; first < samples; first += TRANSPOSED_PIXELS) {
            int end = Math.min(samples, first + TRANSPOSED_PIXELS);
            for (int band = 0; band < bands; band++) {
                for (int pixel = first; pixel < end; pixel++) {
                    byBand[band * samples + pixel] = byPixel[pixel * bands + band];
                }
            }
        }
        return byBand;
    }

    private void read(long position, float[] values, int first, int count) throws IOException {
        int most = buffer.capacity() / type.bytes;
        for (int done = 0; done < count; done += most) {
            buffer.clear().limit(Math.min(most, count - done) * type.bytes);
            while (buffer.hasRemaining()) {
                if (channel.read(buffer, position + (long) done * type.bytes + buffer.position()) < 0) {
                    throw new BadInputException(
                            file.getFileName() + " became shorter while it was read. Read it again.");
                }
            }
            type.decode(buffer.flip(), values, first + done);
        }
    }
}
