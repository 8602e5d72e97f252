package io.beltmix.console.flags;

import io.beltmix.unmixing.spectrum.BadInputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file whose first line is a password. */
public final class PasswordFile {
    private PasswordFile() {}

    public static String read(Path file) throws IOException {
        return firstLine(Files.readAllBytes(file), file.toString());
    }

    public static String firstLine(byte[] bytes, String place) {
        String text = new String(bytes, StandardCharsets.UTF_8).replace("\uFEFF", "");
        String first = text.lines().findFirst().orElse("").strip();
        if (first.isEmpty() || first.indexOf('\0') >= 0) {
            throw new BadInputException(place + ": the first line must hold the password, in UTF-8.");
        }
        return first;
    }
}
