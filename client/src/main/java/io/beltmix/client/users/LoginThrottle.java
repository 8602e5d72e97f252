package io.beltmix.client.users;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Lets each address fail a few times, and then once in a while. It goes by address and not by name, so that nobody can
 * lock an operator out from elsewhere.
 */
final class LoginThrottle {
    static final int FREE_FAILURES = 10;
    static final Duration A_FAILURE = Duration.ofSeconds(30);
    private static final int MOST_ADDRESSES = 10_000;

    private final Clock clock;
    private final Map<String, Debt> debts = new LinkedHashMap<>(16, 0.75f, true);

    private static final class Debt {
        private Instant paid = Instant.EPOCH;
    }

    LoginThrottle(Clock clock) {
        this.clock = clock;
    }

    /** An address has one attempt at a time, so that many at once cannot all pass before the first has failed. */
    <T> Optional<T> attempt(String source, Supplier<Optional<T>> check) {
        Debt debt = debt(source);
        synchronized (debt) {
            Instant now = clock.instant();
            Duration wait = Duration.between(now, debt.paid).minus(A_FAILURE.multipliedBy(FREE_FAILURES - 1));
            if (wait.compareTo(Duration.ZERO) > 0) {
                throw new TooManyLoginsException(wait.plusMillis(999).toSeconds());
            }
            Optional<T> result = check.get();
            if (result.isEmpty()) {
                debt.paid = (debt.paid.isAfter(now) ? debt.paid : now).plus(A_FAILURE);
            }
            return result;
        }
    }

    private synchronized Debt debt(String source) {
        if (debts.size() >= MOST_ADDRESSES) {
            debts.remove(debts.keySet().iterator().next());
        }
        return debts.computeIfAbsent(source, unseen -> new Debt());
    }
}
