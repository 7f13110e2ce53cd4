package billow.scene;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a record component as a scene key, whose name is the component's in snake case. Its validation, its {@code
 * --set} key and its row in the reference all derive from this.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Setting {
    String help();

    String unit() default "";

    /** As TOML. Tables and lists of tables need none. */
    String byDefault() default "";

    /** The word, such as "auto" or "none", that stands for null. A key with one and no default starts as null. */
    String unset() default "";

    double min() default -1e6;

    double max() default 1e6;

    /** Restricts the key to some values of an earlier one in its table, as in {@code "shape=sphere,torus"}. */
    String only() default "";

    /** The keys of this record stand directly in the enclosing table. */
    boolean inline() default false;

    /** A bare word in place of this table stands for its first key. */
    boolean shorthand() default false;

    /** A 2D scene has no use for it, so the viewer hides it there. */
    boolean needsDepth() default false;

    /** Marks a table that may hold keys which {@link #only} rules out, so that one file can serve several types. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.TYPE)
    @interface Lenient {}

    /** Its name in the viewer, where the key itself would be obscure. */
    String label() default "";
}
