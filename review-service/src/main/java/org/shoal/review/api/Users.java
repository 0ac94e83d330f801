package org.shoal.review.api;

import io.quarkus.security.identity.SecurityIdentity;

/** Who makes a request. */
final class Users {
    private Users() {}

    /** Empty without a login. */
    static String name(SecurityIdentity user) {
        return user.isAnonymous()
                ? ""
                : java.util.Objects.requireNonNullElse(user.getPrincipal().getName(), "");
    }
}
