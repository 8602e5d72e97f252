package io.beltmix.console;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;

/** Standard output that remembers why it failed, which a {@code PrintWriter} does not tell. */
final class StandardOutput extends FilterOutputStream {
    private static final int BUFFER_CHARS = 1 << 13;

    private volatile Optional<String> failure = Optional.empty();

    StandardOutput() {
        super(new FileOutputStream(FileDescriptor.out));
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            out.write(bytes, offset, length);
        } catch (IOException refused) {
            failure = Optional.of(String.valueOf(refused.getMessage()));
            throw refused;
        }
    }

    /** Writes UTF-8. A long text, such as the rows of a camera line, goes out whole and not letter by letter. */
    PrintWriter writer() {
        return new PrintWriter(new BufferedWriter(new OutputStreamWriter(this, StandardCharsets.UTF_8), BUFFER_CHARS) {
            @Override
            public void write(String text, int offset, int length) throws IOException {
                if (length < BUFFER_CHARS) {
                    super.write(text, offset, length);
                } else {
                    flush();
                    StandardOutput.this.write(
                            text.substring(offset, offset + length).getBytes(StandardCharsets.UTF_8));
                }
            }
        });
    }

    /** Why results were lost, such as a full disk. A reader that has seen enough, such as head, is no loss. */
    Optional<String> loss() {
        return failure.filter(cause -> !cause.toLowerCase(Locale.ROOT).contains("pipe"));
    }
}
