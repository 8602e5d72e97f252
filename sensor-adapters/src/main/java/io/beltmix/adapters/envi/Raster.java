package io.beltmix.adapters.envi;

import io.beltmix.unmixing.spectrum.BadInputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Locale;

/** The binary half of an ENVI file. Any line can be read on its own. */
final class Raster implements Closeable {
    private static final int MAX_VALUES_IN_LINE = 1 << 23;
    private static final long MAX_OFFSET = 1L << 40;

    final int samples;
    final int bands;
    final DataType type;
    private final long lines;
    private final long offset;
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
        buffer = ByteBuffer.allocate(samples * bands * type.bytes).order(order);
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
        return Math.max(0, channel.size() - offset) / buffer.capacity();
    }

    /** Whether new lines go to the end of the file. */
    boolean canGrow() {
        return interleave != Interleave.BSQ;
    }

    /** One line, band by band. */
    float[] line(long line) throws IOException {
        buffer.clear();
        if (interleave == Interleave.BSQ) {
            int row = samples * type.bytes;
            for (int band = 0; band < bands; band++) {
                fill(buffer.limit((band + 1) * row), offset + (band * lines + line) * row);
            }
        } else {
            fill(buffer, offset + line * buffer.capacity());
        }
        float[] values = new float[samples * bands];
        type.decode(buffer.flip(), values);
        return interleave == Interleave.BIP ? transposed(values) : values;
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private float[] transposed(float[] byPixel) {
        float[] byBand = new float[byPixel.length];
        for (int pixel = 0; pixel < samples; pixel++) {
            for (int band = 0; band < bands; band++) {
                byBand[band * samples + pixel] = byPixel[pixel * bands + band];
            }
        }
        return byBand;
    }

    private void fill(ByteBuffer part, long position) throws IOException {
        long start = position - part.position();
        while (part.hasRemaining()) {
            if (channel.read(part, start + part.position()) < 0) {
                throw new BadInputException(file.getFileName() + " became shorter while it was read. Read it again.");
            }
        }
    }
}
