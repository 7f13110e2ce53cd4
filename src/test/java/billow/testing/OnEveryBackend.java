package billow.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Runs a test once on each back end. Its parameter is the {@link billow.device.Device}. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@org.junit.jupiter.api.TestTemplate
@org.junit.jupiter.api.extension.ExtendWith(Devices.class)
public @interface OnEveryBackend {
    String[] value() default {"cpu", "cpu:checked", "gl", "cuda"};
}
