package io.shelfwire.core.access;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Who may call a route. A route without it fails the build, and would refuse every call. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Access {
    Permission value();

    /** Whether the command is allowed in an org that can only be read, as shutting out a credential must be. */
    boolean evenIfReadOnly() default false;
}
