package billow.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import billow.error.Wording;
import billow.math.Int3;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;

/** A VTK image, with the volumes as its cell data. A 2D scene is one cell deep. */
public record Vti(List<Volume> volumes, double cellSize) implements AtomicFile.Content {
    @Override
    public void writeTo(OutputStream stream) throws IOException {
        Int3 size = volumes.get(0).size();
        StringBuilder arrays = new StringBuilder();
        long offset = 0;
        for (Volume volume : volumes) {
            arrays.append(Wording.format(
                    "<DataArray type=\"Float32\" Name=\"%s\" NumberOfComponents=\"%d\" format=\"appended\" offset=\"%d\"/>\n",
                    volume.name(), volume.channels().size(), offset));
            offset += 8 + bytesOf(volume);
        }
        stream.write(Wording.format(
                        """
                <?xml version="1.0"?>
                <VTKFile type="ImageData" version="1.0" byte_order="LittleEndian" header_type="UInt64">
                <ImageData WholeExtent="%1$s" Origin="0 0 0" Spacing="%2$s %2$s %2$s">
                <Piece Extent="%1$s">
                <CellData Scalars="%3$s" Vectors="velocity">
                %4$s</CellData>
                </Piece>
                </ImageData>
                <AppendedData encoding="raw">
                _""",
                        "0 " + size.x() + " 0 " + size.y() + " 0 " + size.z(),
                        cellSize,
                        volumes.get(0).name(),
                        arrays)
                .getBytes(UTF_8));
        LittleEndian bytes = new LittleEndian();
        for (Volume volume : volumes) {
            bytes.room(8).putLong(bytesOf(volume));
            for (int at = 0; at < size.product(); at++) {
                for (int channel = 0; channel < volume.channels().size(); channel++) {
                    bytes.room(4).putFloat(volume.channels().get(channel).values()[at]);
                }
                if ((at + 1) % size.x() == 0) {
                    stream.write(bytes.take());
                }
            }
        }
        stream.write("\n</AppendedData>\n</VTKFile>\n".getBytes(UTF_8));
    }

    private static long bytesOf(Volume volume) {
        return 4 * volume.size().product() * volume.channels().size();
    }

    /** The {@code .pvd} file that makes a time series of images, from their names by their times. */
    public static String series(Map<Double, String> files) {
        return files.entrySet().stream()
                .map(file ->
                        "<DataSet timestep=\"" + file.getKey() + "\" part=\"0\" file=\"" + file.getValue() + "\"/>\n")
                .collect(joining(
                        "",
                        "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"0.1\">\n<Collection>\n",
                        "</Collection>\n</VTKFile>\n"));
    }
}
