package billow.testing;

import static org.assertj.core.api.Assertions.assertThat;

import billow.device.Device;
import billow.device.backend.Backends;
import billow.error.DeviceException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.TestTemplateInvocationContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContextProvider;

/** The devices that tests share, so that each kernel is compiled once. A test that leaks a buffer fails. */
public final class Devices implements TestTemplateInvocationContextProvider {
    private static final Map<String, Device> OPEN = new HashMap<>();

    public static Device get(String name) {
        try {
            return OPEN.computeIfAbsent(name, key -> Backends.open(key, 2));
        } catch (DeviceException e) {
            return Machine.lacks(name + ": " + e.getMessage());
        }
    }

    @Override
    public boolean supportsTestTemplate(ExtensionContext context) {
        return true;
    }

    @Override
    public Stream<TestTemplateInvocationContext> provideTestTemplateInvocationContexts(ExtensionContext context) {
        return Stream.of(context.getRequiredTestMethod()
                        .getAnnotation(OnEveryBackend.class)
                        .value())
                .map(Invocation::new);
    }

    private record Invocation(String backend)
            implements TestTemplateInvocationContext, ParameterResolver, AfterEachCallback {
        @Override
        public String getDisplayName(int index) {
            return backend;
        }

        @Override
        public List<Extension> getAdditionalExtensions() {
            return List.of(this);
        }

        @Override
        public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
            return parameter.getParameter().getType() == Device.class;
        }

        @Override
        public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
            return get(backend);
        }

        @Override
        public void afterEach(ExtensionContext context) {
            Device device = OPEN.get(backend);
            long leaked = device == null ? 0 : device.allocatedBytes();
            if (leaked != 0) {
                OPEN.remove(backend).close();
            }
            Emulator.verify();
            assertThat(leaked).as("bytes leaked").isZero();
        }
    }
}
