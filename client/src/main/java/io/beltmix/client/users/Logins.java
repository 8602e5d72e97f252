package io.beltmix.client.users;

import io.beltmix.unmixing.spectrum.BadInputException;
import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells who somebody is. It follows changes to the users' file, and is safe to share between threads. */
public final class Logins {
    private static final Logger LOG = LoggerFactory.getLogger(Logins.class);

    private final Supplier<List<Account>> accounts;
    private final LoginThrottle throttle = new LoginThrottle(Clock.systemUTC());
    /** A client may send its password with every request, and the real hash is slow on purpose. */
    private final Map<Account, String> accepted = new ConcurrentHashMap<>();

    /** A login, which lasts as long as its account stays as it is. */
    public static final class Login {
        private final Account account;

        private Login(Account account) {
            this.account = account;
        }

        public User user() {
            return account.user();
        }
    }

    private Logins(Supplier<List<Account>> accounts) {
        this.accounts = accounts;
    }

    public static Logins none() {
        return new Logins(List::of);
    }

    /** A file that is damaged is refused now. If it is damaged later, nobody can log in until it is mended. */
    public static Logins of(UserFile file) throws IOException {
        file.accounts();
        return new Logins(() -> {
            try {
                return file.accounts();
            } catch (IOException | BadInputException unreadable) {
                LOG.warn("Nobody can log in. {}", unreadable.getMessage());
                return List.of();
            }
        });
    }

    /** One user who is in no file. */
    public static Logins of(User user, String password) {
        List<Account> only = List.of(Account.of(user, password));
        return new Logins(() -> only);
    }

    public boolean isEmpty() {
        return accounts.get().isEmpty();
    }

    /** Whether the user has been neither removed nor given another role or password since. */
    public boolean holds(Login login) {
        return accounts.get().contains(login.account);
    }

    /**
     * Empty for a wrong name or password.
     *
     * @param source the address that asks
     * @throws TooManyLoginsException if that has failed too often lately
     */
    public Optional<Login> logIn(String name, String password, String source) {
        return attempt(source, () -> check(name, password));
    }

    /** Any check of a password, slowed together with the logins from the same address. */
    public <T> Optional<T> attempt(String source, Supplier<Optional<T>> check) {
        return throttle.attempt(source, check);
    }

    /** The check alone, for use within {@link #attempt}. */
    public Optional<Login> check(String name, String password) {
        Account account = accounts.get().stream()
                .filter(each -> each.user().name().equalsIgnoreCase(name.strip()))
                .findFirst()
                .orElse(Account.NOBODY);
        if (password.isEmpty() || password.length() > Account.LONGEST_PASSWORD) {
            return Optional.empty();
        }
        String mark = account.mark(password);
        if (!mark.equals(accepted.get(account)) && !account.accepts(password)) {
            return Optional.empty();
        }
        accepted.put(account, mark);
        return Optional.of(new Login(account));
    }
}
