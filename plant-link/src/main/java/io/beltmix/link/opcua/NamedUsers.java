package io.beltmix.link.opcua;

import io.beltmix.client.users.Logins;
import io.beltmix.client.users.TooManyLoginsException;
import io.beltmix.client.users.User;
import java.util.Optional;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.identity.AbstractUsernameIdentityValidator;
import org.eclipse.milo.opcua.sdk.server.identity.DefaultUsernameIdentity;
import org.eclipse.milo.opcua.sdk.server.identity.Identity;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lets in the users of the dashboard, with the same passwords and the same slowing of failures. */
final class NamedUsers extends AbstractUsernameIdentityValidator {
    private static final Logger LOG = LoggerFactory.getLogger(NamedUsers.class);

    private final Logins logins;

    NamedUsers(Logins logins) {
        this.logins = logins;
    }

    /** The session's user, if that is an operator at this moment. */
    Optional<User> operator(Session session) {
        return login(session).filter(logins::holds).map(Logins.Login::user).filter(User::mayAct);
    }

    /** Ends the sessions of users who were removed, or given another role or password. */
    void dismissChanged(OpcUaServer server) {
        for (Session session : server.getSessionManager().getAllSessions()) {
            if (login(session).filter(login -> !logins.holds(login)).isPresent()) {
                server.getSessionManager().killSession(session.getSessionId(), true);
            }
        }
    }

    @Override
    protected Identity.@Nullable UsernameIdentity authenticateUsernamePassword(
            Session session, String name, String password) {
        String source = session.getClientAddress().getHostAddress();
        try {
            return logins.logIn(name, password, source)
                    .map(login -> {
                        DefaultUsernameIdentity identity =
                                new DefaultUsernameIdentity(login.user().name());
                        identity.setUserData(login);
                        return identity;
                    })
                    .orElse(null);
        } catch (TooManyLoginsException slowed) {
            LOG.warn("The OPC UA client at {} was refused. {}", source, slowed.getMessage());
            return null;
        }
    }

    private static Optional<Logins.Login> login(Session session) {
        return Optional.ofNullable(session.getIdentity())
                .map(Identity::getUserData)
                .map(Logins.Login.class::cast);
    }
}
