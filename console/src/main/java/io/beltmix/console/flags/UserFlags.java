package io.beltmix.console.flags;

import io.beltmix.client.users.Logins;
import io.beltmix.client.users.UserFile;
import io.beltmix.console.broker.Home;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the named users are kept. */
public final class UserFlags {
    @Option(
            names = "--users",
            paramLabel = "FILE",
            order = 53,
            description = "The file of named users that 'beltmix user' keeps. Default: ~/.beltmix/users.")
    private @Nullable Path file;

    public UserFile file() {
        return new UserFile(file == null ? Home.folder().resolve("users") : file);
    }

    public Logins logins() throws IOException {
        if (file != null && !Files.exists(file)) {
            throw new BadInputException("There is no such file. 'beltmix user add' makes it.").at(file);
        }
        return Logins.of(file());
    }
}
