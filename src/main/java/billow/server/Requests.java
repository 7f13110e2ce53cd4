package billow.server;

import billow.error.InputException;
import billow.error.Wording;
import billow.io.AtomicFile;
import billow.scene.file.BuiltInScenes;
import billow.scene.file.SceneFile;
import billow.scene.file.SceneReader;
import billow.scene.file.TextDecoder;
import io.javalin.http.Context;
import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** Reads what requests carry, within limits. */
final class Requests {
    /** Parts longer than this wait in a file. */
    private static final int PART_IN_MEMORY = 1 << 20;

    private Requests() {}

    static String text(Context request) {
        return text(request.bodyInputStream());
    }

    private static String text(InputStream stream) {
        try {
            byte[] bytes = stream.readNBytes(SceneReader.MAX_BYTES + 1);
            if (bytes.length > SceneReader.MAX_BYTES) {
                throw new Refusal(
                        Refusal.TOO_LARGE,
                        "A scene or a JSON body can have " + Wording.bytes(SceneReader.MAX_BYTES)
                                + ". Send meshes as files of a form.");
            }
            return TextDecoder.decode(bytes);
        } catch (IOException e) {
            throw new InputException("The request's body was cut short. Send it again.", e);
        }
    }

    static double number(Context request, String name, double byDefault, double min, double max) {
        String text = request.queryParam(name);
        double value = text == null
                ? byDefault
                : text.matches("\\d{1,9}(\\.\\d{1,20})?") ? Double.parseDouble(text) : Double.NaN;
        if (!(value >= min && value <= max)) {
            throw new InputException(
                    "'" + name + "' must be from " + Wording.number(min, 6) + " to " + Wording.number(max, 6) + ".");
        }
        return value;
    }

    /** From a built-in scene's name, a TOML body, or a form with the part "scene" and files, which go into the uploads. */
    static SceneFile scene(Context request, Uploads uploads) {
        String builtIn = request.queryParam("scene");
        String sent = request.isMultipartFormData() ? form(request, uploads) : text(request);
        String name = Objects.requireNonNullElse(request.queryParam("name"), builtIn == null ? "scene" : builtIn);
        if (sent.isBlank() == (builtIn == null) || name.length() > 200) {
            throw new InputException(
                    "Give either a scene as TOML, or ?scene= and the name of a built-in one. A name can have 200 characters.");
        }
        return uploads.read(builtIn == null ? sent : BuiltInScenes.require(builtIn), name, request.queryParams("set"));
    }

    private static String form(Context request, Uploads uploads) {
        long limit = uploads.limit() + SceneReader.MAX_BYTES;
        AtomicFile.createFolder(uploads.folder());
        request.attribute(
                "org.eclipse.jetty.multipartConfig",
                new MultipartConfigElement(
                        uploads.folder().resolveSibling("").toString(), limit, limit, PART_IN_MEMORY));
        String scene = "";
        try {
            for (Part part : request.req().getParts()) {
                try (InputStream content = part.getInputStream()) {
                    if (part.getName().equals("scene")) {
                        scene = text(content);
                    } else {
                        uploads.put(Objects.requireNonNullElse(part.getSubmittedFileName(), part.getName()), content);
                    }
                } finally {
                    part.delete();
                }
            }
        } catch (IllegalStateException e) {
            throw new Refusal(
                    Refusal.TOO_LARGE, "A form can have " + Wording.bytes(limit) + ". Lower the meshes' detail.");
        } catch (IOException | ServletException e) {
            throw new InputException("The form cannot be read. Send it as multipart/form-data.", e);
        }
        return scene;
    }
}
