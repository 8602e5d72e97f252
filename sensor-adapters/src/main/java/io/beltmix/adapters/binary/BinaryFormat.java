package io.beltmix.adapters.binary;

import io.beltmix.adapters.format.Block;
import io.beltmix.adapters.format.Blocks;
import io.beltmix.adapters.format.Format;
import io.beltmix.adapters.format.ReadOptions;
import io.beltmix.adapters.format.Source;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** A format that is decoded from one buffer. Reading past its end means that the file is cut off or damaged. */
abstract class BinaryFormat implements Format {
    abstract List<Block> decode(ByteBuffer bytes, Source source, ReadOptions options);

    @Override
    public final Blocks read(Source source, ReadOptions options) throws IOException {
        try {
            return Blocks.of(source, decode(source.bytes(), source, options));
        } catch (IndexOutOfBoundsException pastTheEnd) {
            throw new BadInputException(
                    "The file ends before the data that it announces, so it is cut off or damaged. Copy it again.",
                    pastTheEnd);
        }
    }
}
