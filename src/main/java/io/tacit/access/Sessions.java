package io.tacit.access;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.context.control.ActivateRequestContext;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** Browsers' sessions, and the links that open one. They live in the database, so every instance knows them. */
@ApplicationScoped
@Transactional
public class Sessions {
    public static final Duration SESSION_LIFE = Duration.ofHours(12);
    public static final Duration LINK_LIFE = Duration.ofMinutes(15);

    private final AuditTrail audit;

    Sessions(AuditTrail audit) {
        this.audit = audit;
    }

    /** Returns the token for the browser's cookie. */
    public String open(Caller caller) {
        audit.record("session.opened", caller.keyId().toString(), caller.role());
        return issue(AccessToken.Kind.SESSION, caller, SESSION_LIFE);
    }

    @ActivateRequestContext
    @Transactional(Transactional.TxType.SUPPORTS)
    public Optional<Caller> authenticate(String token) {
        return AccessToken.holder(token, AccessToken.Kind.SESSION);
    }

    public void close(String token) {
        AccessToken.withdraw(token);
    }

    /** Returns a token that signs in once. It gets printed, so it never grants the right to issue keys. */
    public String issueLink(Caller caller) {
        String role = caller.roles().contains(Role.OPERATOR) ? Role.OPERATOR : caller.role();
        return issue(AccessToken.Kind.LINK, new Caller(caller.keyId(), caller.name(), role), LINK_LIFE);
    }

    public Optional<Caller> redeemLink(String token) {
        return AccessToken.holder(token, AccessToken.Kind.LINK).filter(holder -> AccessToken.withdraw(token));
    }

    /** What a page sends beside its cookie to prove that it is ours. It does not reveal the session's token. */
    public static String csrfToken(String sessionToken) {
        return Secrets.hash("csrf:" + sessionToken);
    }

    private static String issue(AccessToken.Kind kind, Caller caller, Duration life) {
        Instant now = Instant.now();
        AccessToken.delete("expiresAt < ?1", now);
        String token = Secrets.generate("");
        ApiKey key = ApiKey.getEntityManager().getReference(ApiKey.class, caller.keyId());
        new AccessToken(token, kind, key, caller.role(), now.plus(life)).persist();
        return token;
    }
}
