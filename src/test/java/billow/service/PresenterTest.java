package billow.service;

import static org.assertj.core.api.Assertions.assertThat;

import billow.scene.Pixels;
import billow.scene.file.SceneReader;
import billow.testing.Devices;
import billow.testing.Fields;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class PresenterTest {
    @Test
    void aCostlyFluidPlaysAtHalfSizeAndIsSharpOncePaused() {
        List<Integer> widths = new ArrayList<>();
        Presenter presenter = new Presenter(picture -> {
            widths.add(picture.size().width());
            for (long end = System.nanoTime() + 110_000_000; System.nanoTime() < end; ) {
                LockSupport.parkNanos(1_000_000);
            }
        });
        presenter.setViewport(new Viewport(new Pixels(64, 36), false, false, 1));
        try (Session session =
                new Session(Devices.get("cpu"), SceneReader.builtIn("smoke", List.of("domain.resolution=8")), true)) {
            for (int frame = 0; frame < 5; frame++) {
                presenter.invalidate();
                presenter.present(session, true);
            }
            assertThat(presenter.hasWork(false)).isTrue();
            presenter.present(session, false);
        }
        assertThat(widths).containsExactly(64, 64, 64, 32, 32, 64);
    }

    @Test
    void aTimeLapsePlaysAsAFilmDoesAndAnyOtherSceneInRealTime() {
        assertThat(Fields.builtIn("cloud").time().playbackRate()).isEqualTo(30);
        assertThat(Fields.builtIn("smoke", "time.fps=5").time().playbackRate()).isEqualTo(5);
    }
}
