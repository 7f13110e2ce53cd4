package billow.remote;

import billow.grid.FieldData;
import billow.io.Jpeg;
import billow.io.Npy;
import billow.io.Picture;
import billow.output.Checkpoint;
import billow.output.FrameSource;
import billow.scene.Domain;
import billow.scene.file.SceneFile;
import billow.service.InitialFields;
import billow.solver.FrameStats;
import billow.solver.Snapshot;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** The present frame of a paused simulation on a server. {@code path} is that simulation's. */
record RemoteFrames(Connection connection, String path, SceneFile source) implements FrameSource {
    @Override
    public FrameStats stats() {
        return connection.get(path + "/stats", FrameStats.class);
    }

    @Override
    public Picture picture() {
        return Jpeg.decode(connection.fetch(path + "/picture"));
    }

    @Override
    public Picture tile(int side) {
        return Jpeg.decode(connection.fetch(path + "/picture?tile=" + side));
    }

    @Override
    public Map<String, FieldData> fields() {
        Domain domain = source.scene().domain();
        Map<String, FieldData> fields = new LinkedHashMap<>();
        for (String name : connection.get(path, Wire.Info.class).fields()) {
            fields.put(
                    name,
                    Npy.read(
                            Path.of(name),
                            () -> new ByteArrayInputStream(connection.fetch(path + "/fields/" + name)),
                            InitialFields.sizeOf(name, domain),
                            domain.dimensions()));
        }
        return fields;
    }

    @Override
    public Snapshot snapshot() {
        byte[] bytes = connection.fetch(path + "/checkpoint");
        return Checkpoint.read(Path.of("checkpoint"), () -> new ByteArrayInputStream(bytes), bytes.length)
                .snapshot();
    }
}
