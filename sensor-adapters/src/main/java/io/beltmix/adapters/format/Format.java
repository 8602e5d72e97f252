package io.beltmix.adapters.format;

import java.io.IOException;

/** A kind of instrument file. Its errors name the place and the cause; the caller adds the file's name. */
public interface Format {
    boolean recognises(Source source) throws IOException;

    Blocks read(Source source, ReadOptions options) throws IOException;
}
