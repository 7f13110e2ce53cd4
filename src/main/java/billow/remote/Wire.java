package billow.remote;

import billow.device.DeviceInfo;
import billow.error.InputException;
import billow.error.Wording;
import billow.math.Vec3;
import billow.scene.Colour;
import billow.scene.file.TextDecoder;
import billow.service.EngineStatus;
import billow.solver.Stroke;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The JSON of the service's requests and answers. {@code openapi.json} describes the same. */
public final class Wire {
    public static final int MAX_PICTURE_SIDE = 4096;

    private static final ObjectMapper MAPPER =
            new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

    /**
     * A simulation as it is now.
     *
     * @param error why it has stopped, if it has failed
     */
    public record Info(
            String id,
            String name,
            String grid,
            int frame,
            boolean playing,
            List<String> fields,
            @Nullable String error,
            @Nullable EngineStatus status) {}

    /** The answer to any request that is refused. */
    public record Failure(String error) {}

    /** The service itself. */
    public record Health(String status, String version, DeviceInfo device, int simulations) {}

    /** Assignments as {@code --set} takes them. */
    public record Changes(@Nullable List<String> set) {}

    /** What a client of the stream wants. */
    public record Wish(
            int width,
            int height,
            boolean moving,
            boolean profiled,
            @Nullable Double share) {}

    /** A {@link Stroke}. Vectors may have two numbers, and the colour is red, green and blue from 0 to 1. */
    public record Push(
            @Nullable List<Double> position,
            double radius,
            @Nullable List<Double> velocity,
            double density,
            @Nullable List<Double> color) {
        static Push of(Stroke stroke) {
            Function<Vec3, List<Double>> list = vector -> List.of(vector.x(), vector.y(), vector.z());
            Colour colour = stroke.colour();
            return new Push(
                    list.apply(stroke.position()),
                    stroke.radius(),
                    list.apply(stroke.velocity()),
                    stroke.density(),
                    List.of(colour.red(), colour.green(), colour.blue()));
        }

        public Stroke toStroke() {
            if (!(radius >= 1e-9 && radius <= 1e6 && density >= 0 && density <= 1e6)) {
                throw new InputException("A push needs a radius from 1e-9 to 1e6, and a density from 0 to 1e6.");
            }
            Vec3 rgb = vector("color", color == null ? List.of(1.0, 1.0, 1.0) : color, 1)
                    .abs();
            return new Stroke(
                    vector("position", position, 1e7),
                    radius,
                    vector("velocity", velocity, 1e6),
                    density,
                    new Colour(rgb.x(), rgb.y(), rgb.z()));
        }

        private static Vec3 vector(String name, @Nullable List<Double> parts, double limit) {
            if (parts == null
                    || parts.size() < 2
                    || parts.size() > 3
                    || !parts.stream().allMatch(part -> part != null && Math.abs(part) <= limit)) {
                throw new InputException("A push's " + name + " must be two or three numbers, each within "
                        + Wording.number(limit, 3) + ".");
            }
            return Vec3.of(axis -> axis < parts.size() ? parts.get(axis) : 0);
        }
    }

    private Wire() {}

    public static String write(Object value) {
        try {
            return MAPPER.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(e);
        }
    }

    /** Where an array is wanted, one value alone will do. */
    public static <T> T read(String json, Class<T> type) {
        try {
            T value = MAPPER.readerFor(type)
                    .with(DeserializationFeature.ACCEPT_SINGLE_VALUE_AS_ARRAY)
                    .readValue(json);
            if (value == null) {
                throw new InputException("The JSON is null. Compare it with /v1/openapi.json.");
            }
            return value;
        } catch (JsonProcessingException e) {
            throw new InputException(
                    "The JSON cannot be read (" + Wording.quote(e.getOriginalMessage())
                            + "). Compare it with /v1/openapi.json.",
                    e);
        }
    }

    /** The first line of a file, which must be printable ASCII with no spaces. */
    public static String readToken(Path file) {
        try (InputStream stream = Files.newInputStream(file)) {
            String token = TextDecoder.decode(stream.readNBytes(4096))
                    .strip()
                    .lines()
                    .findFirst()
                    .orElse("")
                    .strip();
            if (!token.matches("[!-~]{1,1000}")) {
                throw new InputException(
                        file
                                + ":1: a token is one line of letters, digits and punctuation. 'openssl rand -hex 24' makes a good one.");
            }
            return token;
        } catch (IOException e) {
            throw new InputException(
                    "Cannot read the token in " + file + " (" + Wording.reason(e) + "). Check --token-file.", e);
        }
    }
}
