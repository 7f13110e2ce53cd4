package billow.service;

import billow.error.InputException;
import billow.grid.FieldData;
import billow.io.Npy;
import billow.math.Int3;
import billow.scene.Domain;
import billow.scene.file.SceneFile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the files of a scene's {@code [initial]} table. */
public final class InitialFields {
    private InitialFields() {}

    public static Map<String, FieldData> read(SceneFile source) {
        Domain domain = source.scene().domain();
        Map<String, FieldData> fields = new LinkedHashMap<>();
        source.scene().initial().files().forEach((name, file) -> {
            try {
                fields.put(name, Npy.read(file, sizeOf(name, domain), domain.dimensions()));
            } catch (InputException e) {
                throw new InputException(source.places().apply("initial." + name) + ": " + e.getMessage(), e);
            }
        });
        return fields;
    }

    public static Int3 sizeOf(String field, Domain domain) {
        return domain.cells().plus(Int3.unit(List.of("u", "v", "w").indexOf(field)));
    }
}
