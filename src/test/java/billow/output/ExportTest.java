package billow.output;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import billow.grid.FieldData;
import billow.io.Npy;
import billow.math.Half;
import billow.math.Int3;
import billow.testing.Fields;
import billow.testing.Machine;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each format is read back by a program that is not ours. */
class ExportTest {
    private static final String VDB = """
            import sys, numpy as np, pyopenvdb as vdb
            folder, size, tolerance, names = sys.argv[1], float(sys.argv[2]), float(sys.argv[3]), sys.argv[4].split()
            for frame in ('0000', '0003'):
                load = lambda name: np.load(f'{folder}/{name}_{frame}.npy').T
                grids = {grid.name: grid for grid in vdb.readAll(f'{folder}/frame_{frame}.vdb')[0]}
                assert sorted(grids) == sorted(names), grids
                u, v, w = load('u'), load('v'), load('w')
                for name, grid in grids.items():
                    expected = load(name) if name != 'velocity' else np.stack(
                        [u[1:] + u[:-1], v[:, 1:] + v[:, :-1], w[:, :, 1:] + w[:, :, :-1]], -1) / 2
                    values = np.zeros(expected.shape, 'f')
                    grid.copyToArray(values)
                    assert np.allclose(values, expected, tolerance, 2e-5), (name, abs(values - expected).max())
                    assert np.allclose(grid.transform.indexToWorld((1, 2, 3)), np.array([1.5, 2.5, 3.5]) * size)
                    assert grid.gridClass == {'phi': 'level set', 'velocity': 'unknown'}.get(name, 'fog volume')
                    assert grid['file_voxel_count'] == grid.activeVoxelCount()
                    assert grid.saveFloatAsHalf == (tolerance > 1e-5)
                    if grid.activeVoxelCount():
                        assert grid.evalActiveVoxelBoundingBox() == (tuple(grid['file_bbox_min']), tuple(grid['file_bbox_max']))
                    assert name == 'velocity' or grid.activeVoxelCount() < 0.8 * expected.size
            print('read')
            """;
    private static final String PLY = """
            import sys, numpy as np
            head, body = open(sys.argv[1], 'rb').read().split(b'end_header\\n', 1)
            count = int(head.split(b'element vertex ')[1].split()[0])
            vertices = np.frombuffer(body, '<f4', 9 * count).reshape(-1, 9).astype(float)
            faces = np.frombuffer(body[36 * count:], [('n', 'u1'), ('v', '<i4', 3)])['v']
            edges = [(a, b) for i in range(3) for a, b in zip(faces[:, i], faces[:, (i + 1) % 3])]
            assert len(set(edges)) == len(edges) and set(edges) == {(b, a) for a, b in edges}, 'not closed'
            a, b, c = (vertices[faces[:, i], :3] for i in range(3))
            outwards = vertices[:, :3] - 0.5
            print((np.cross(b, c) * a).sum() / 6, ((vertices[:, 3:6] * outwards).sum(1) / np.linalg.norm(outwards, axis=1)).min(), vertices[:, 6].mean())
            """;

    @TempDir
    Path folder;

    private Machine.Output run(String scene, Object... more) {
        return Machine.billow(Stream.concat(
                        Stream.of("run", scene, "--backend", "cpu", "--out", folder, "--set", "render.size=[65, 37]"),
                        Stream.of(more))
                .toArray());
    }

    @ParameterizedTest
    @CsvSource({
        "fire, 22, false, density temperature flame velocity",
        "smoke, 140, true, density temperature velocity",
        "tank, 90, false, phi velocity",
        "dam-break, 60, true, phi velocity"
    })
    void openVdbReadsTheValuesAndPlacesOfTheNpyExport(String scene, int resolution, boolean half, String grids) {
        assertThat(run(
                                scene,
                                "--set",
                                "domain.resolution=" + resolution,
                                "--frames",
                                3,
                                "--every",
                                3,
                                "--export",
                                "vdb,npy",
                                "--half=" + half)
                        .status())
                .isZero();
        double cellSize = Fields.builtIn(scene, "domain.resolution=" + resolution)
                .domain()
                .cellSize();
        assertThat(Machine.python("pyopenvdb", VDB, folder, cellSize, half ? 6e-4 : 1e-6, grids))
                .contains("read");
    }

    @Test
    void aSurfaceIsClosedAndHasTheVolumeNormalsAndVelocityOfItsBall() throws IOException {
        Path scene = Files.writeString(
                folder.resolve("ball.toml"),
                "domain.resolution = 32\nfluid.type = 'level-set'\nfill = [{ position = [0.5, 0.5, 0.5], radius = 0.3, flow = [2, 0, 0] }]");
        assertThat(run(scene.toString(), "--frames", 0, "--export", "ply").status())
                .isZero();
        double[] found = Stream.of(Machine.python("numpy", PLY, folder.resolve("surface_0000.ply"))
                        .strip()
                        .split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(found[0]).isCloseTo(4 * Math.PI * 0.027 / 3, withinPercentage(1));
        assertThat(found[1]).isGreaterThan(0.999);
        assertThat(found[2]).isCloseTo(2, withinPercentage(1));
        assertThat(run(
                                "pour",
                                "--set",
                                "domain.resolution=24",
                                "--frames",
                                20,
                                "--every",
                                20,
                                "--export",
                                "ply",
                                "--overwrite")
                        .status())
                .isZero();
        assertThat(Double.parseDouble(Machine.python("numpy", PLY, folder.resolve("surface_0020.ply"))
                        .split(" ", -1)[0]))
                .as("against solids and sides, as stats.csv has it")
                .isCloseTo(
                        Double.parseDouble(Files.readAllLines(folder.resolve("stats.csv"))
                                .get(21)
                                .split(",", -1)[9]),
                        withinPercentage(0.05));
        assertThat(run("smoke", "--export", "ply").err()).contains("no surface");
    }

    @Test
    void aVtkSeriesHoldsTheFieldsAndTheirTimes() {
        assertThat(run("smoke", "--set", "domain.resolution=20", "--frames", 3, "--every", 2, "--export", "vti,npy")
                        .status())
                .isZero();
        assertThat(Machine.python("numpy", """
                import sys, numpy as np, xml.etree.ElementTree as xml
                series = [(float(entry.get('timestep')), entry.get('file')) for entry in xml.parse(sys.argv[1] + '/frames.pvd').iter('DataSet')]
                head, raw = open(sys.argv[1] + '/' + series[-1][1], 'rb').read().split(b'"raw">\\n_', 1)
                image = xml.fromstring(head + b'"raw"/></VTKFile>')
                start = int(image.find('.//*[@Name="temperature"]').get('offset'))
                expected = np.load(sys.argv[1] + '/temperature_0003.npy').tobytes()
                print(len(series), series[-1][0], image[0].get('WholeExtent'), raw[start:].startswith(len(expected).to_bytes(8, 'little') + expected))
                """, folder)).isEqualTo("3 0.1 0 18 0 20 0 14 True\n");
    }

    @Test
    void aMovieAndAFlipbookHoldEveryFrameAlsoAfterResuming() throws IOException {
        Machine.succeed("ffmpeg", "-version");
        for (int frames : new int[] {3, 7}) {
            Machine.Output output = run(
                    "smoke",
                    "--set",
                    "domain.resolution=16",
                    "--frames",
                    frames,
                    "--export",
                    "mp4,flipbook",
                    "--tile",
                    32,
                    "--resume");
            assertThat(output.status()).as(output.err()).isZero();
        }
        assertThat(Machine.succeed(
                        "ffprobe",
                        "-v",
                        "error",
                        "-count_frames",
                        "-show_entries",
                        "stream=width,height,r_frame_rate,nb_read_frames",
                        "-of",
                        "csv=p=0",
                        folder.resolve("movie.mp4").toString()))
                .startsWith("66,38,30/1,8");
        BufferedImage atlas = ImageIO.read(folder.resolve("flipbook.png").toFile());
        assertThat(folder.resolve("flipbook.json")).content().contains("\"columns\": 3, \"rows\": 3, \"frames\": 8");
        assertThat(IntStream.of(atlas.getRGB(33, 65), atlas.getRGB(32 + 15, 64 + 16), atlas.getRGB(80, 80))
                        .map(argb -> argb >>> 24))
                .containsExactly(0, 255, 0);
    }

    @Test
    void whatCannotBeFinishedIsRefusedBeforeSimulating() {
        System.setProperty("billow.ffmpeg", folder.resolve("none").toString());
        try {
            assertThat(run("smoke", "--export", "mp4").err())
                    .contains("needs ffmpeg")
                    .hasLineCount(1);
        } finally {
            System.clearProperty("billow.ffmpeg");
        }
        assertThat(run("smoke", "--export", "flipbook", "--tile", 1024).err()).contains("wider than 8192");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void halvesRoundAsNumPysDo() {
        Random random = new Random(3);
        float[] values = new float[4000];
        IntStream.range(0, values.length)
                .forEach(i -> values[i] = (float) Math.scalb(
                        i % 2 == 0 ? random.nextDouble() - 0.5 : random.nextInt(4096) / 8192.0,
                        random.nextInt(44) - 28));
        Npy.write(folder.resolve("values.npy"), new FieldData(new Int3(values.length, 1, 1), 2, values));
        assertThat(Machine.python(
                                "numpy",
                                "import sys, numpy; print(*numpy.load(sys.argv[1]).astype('f2').view('i2')[0])",
                                folder.resolve("values.npy"))
                        .strip())
                .isEqualTo(IntStream.range(0, values.length)
                        .mapToObj(i -> String.valueOf(Half.bitsOf(values[i])))
                        .collect(joining(" ")));
    }
}
