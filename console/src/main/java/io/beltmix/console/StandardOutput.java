package io.beltmix.console;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;

/** Standard output that remembers why it failed, which a {@code PrintWriter} does not tell. */
final class StandardOutput extends FilterOutputStream {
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

    /** Why results were lost, such as a full disk. A reader that has seen enough, such as head, is no loss. */
    Optional<String> loss() {
        return failure.filter(cause -> !cause.toLowerCase(Locale.ROOT).contains("pipe"));
    }
}
