package billow.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import billow.error.InputException;
import billow.grid.FieldData;
import billow.math.Int3;
import billow.testing.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NpyTest {
    private static final Int3 SIZE = new Int3(4, 3, 2);
    private static final FieldData COUNTING = new FieldData(SIZE, 3, new float[24]);

    static {
        IntStream.range(0, 24).forEach(i -> COUNTING.values()[i] = (float) i);
    }

    @TempDir
    Path folder;

    @Test
    void numpyAndBillowReadEachOthersFiles() {
        Npy.write(folder.resolve("ours.npy"), COUNTING);
        Machine.python("numpy", """
                import numpy as np, os, sys
                os.chdir(sys.argv[1])
                a = np.load('ours.npy')
                assert a.dtype == '<f4' and a.shape == (2, 3, 4) and a[1, 2, 0] == 20
                np.save('double.npy', a.astype('<f8'))
                np.save('big.npy', a.astype('>f4'))
                np.save('fortran.npy', np.asfortranarray(a))
                np.lib.format.write_array(open('second.npy', 'wb'), a, version=(2, 0))
                np.save('whole.npy', a.astype('int64'))
                a[1, 0, 2] = np.nan
                np.save('nan.npy', a)
                """, folder);
        for (String name : List.of("double", "big", "fortran", "second")) {
            assertThat(Npy.read(folder.resolve(name + ".npy"), SIZE, 3).values())
                    .as(name)
                    .containsExactly(COUNTING.values());
        }
        assertThatThrownBy(() -> Npy.read(folder.resolve("whole.npy"), SIZE, 3))
                .hasMessageContaining("astype('float32')");
        assertThatThrownBy(() -> Npy.read(folder.resolve("nan.npy"), SIZE, 3)).hasMessageContaining("NaN at [1, 0, 2]");
        assertThatThrownBy(() -> Npy.read(folder.resolve("big.npy"), new Int3(2, 3, 4), 3))
                .hasMessageContaining("(2, 3, 4), but this grid needs (4, 3, 2)");
    }

    @Test
    void damagedFilesAreOnlyEverRefused() throws IOException {
        Path file = folder.resolve("damaged.npy");
        Npy.write(file, COUNTING);
        byte[] clean = Files.readAllBytes(file);
        for (int length = 0; length < clean.length; length++) {
            Files.write(file, Arrays.copyOf(clean, length));
            assertThatThrownBy(() -> Npy.read(file, SIZE, 3)).isInstanceOf(InputException.class);
        }
        Random random = new Random(5);
        for (int trial = 0; trial < 2000; trial++) {
            byte[] damaged = clean.clone();
            damaged[random.nextInt(80)] = (byte) random.nextInt();
            try {
                assertThat(Npy.read(Files.write(file, damaged), SIZE, 3).values())
                        .hasSize(24);
            } catch (InputException e) {
                assertThat(e).hasMessageContaining("damaged.npy");
            }
        }
    }
}
