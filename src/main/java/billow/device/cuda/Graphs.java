package billow.device.cuda;

import static jcuda.driver.JCudaDriver.cuGraphDestroy;
import static jcuda.driver.JCudaDriver.cuGraphExecDestroy;
import static jcuda.driver.JCudaDriver.cuGraphInstantiate;
import static jcuda.driver.JCudaDriver.cuGraphLaunch;
import static jcuda.driver.JCudaDriver.cuStreamBeginCapture;
import static jcuda.driver.JCudaDriver.cuStreamEndCapture;

import billow.device.Buffer;
import billow.device.Launch;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import jcuda.driver.CUgraph;
import jcuda.driver.CUgraphExec;
import jcuda.driver.CUresult;
import jcuda.driver.CUstream;
import jcuda.driver.CUstreamCaptureMode;
import org.jspecify.annotations.Nullable;

/**
 * Replays a list of launches as one CUDA graph. JCuda cannot update a graph's parameters, so each distinct list is
 * captured whole: a solver's buffers change roles in a short cycle, and soon every list has been seen.
 */
final class Graphs implements AutoCloseable {
    private static final int MAX_GRAPHS = 512;

    private final CUstream stream;
    private final Launcher launcher;
    private final Map<List<Launch>, CUgraphExec> graphs = new HashMap<>();
    private final Set<Integer> seen = new HashSet<>();
    private boolean supported = !"off".equals(System.getenv("BILLOW_CUDA_GRAPHS"));

    Graphs(CUstream stream, Launcher launcher) {
        this.stream = stream;
        this.launcher = launcher;
    }

    /** Capturing costs more than launching, so a list becomes a graph only when it comes a second time. */
    void launchOrReplay(List<Launch> launches) {
        if (seen.size() == 8 * MAX_GRAPHS) {
            seen.clear();
        }
        if (launches.size() > 2 && (graphs.containsKey(launches) || !seen.add(launches.hashCode()))) {
            replay(launches, 1);
            return;
        }
        for (Launch launch : launches) {
            launcher.prepare(launch);
            Driver.check(launcher.launch(launch));
        }
    }

    /** With plain launches if the driver has ever refused a graph. */
    void replay(List<Launch> launches, int times) {
        launches.forEach(launcher::prepare);
        CUgraphExec graph = graphs.get(launches);
        if (graph == null && supported) {
            graph = capture(launches);
            supported = graph != null;
        }
        for (int i = 0; i < times; i++) {
            if (graph != null) {
                Driver.check(cuGraphLaunch(graph, stream));
            } else {
                launches.forEach(launch -> Driver.check(launcher.launch(launch)));
            }
        }
    }

    private @Nullable CUgraphExec capture(List<Launch> launches) {
        if (graphs.size() == MAX_GRAPHS) {
            close();
        }
        if (cuStreamBeginCapture(stream, CUstreamCaptureMode.CU_STREAM_CAPTURE_MODE_THREAD_LOCAL)
                != CUresult.CUDA_SUCCESS) {
            return null;
        }
        boolean whole = launches.stream().allMatch(launch -> launcher.launch(launch) == CUresult.CUDA_SUCCESS);
        CUgraph graph = new CUgraph();
        if (cuStreamEndCapture(stream, graph) != CUresult.CUDA_SUCCESS) {
            return null;
        }
        CUgraphExec executable = new CUgraphExec();
        boolean ready = whole && cuGraphInstantiate(executable, graph, 0) == CUresult.CUDA_SUCCESS;
        cuGraphDestroy(graph);
        if (!ready) {
            return null;
        }
        graphs.put(launches, executable);
        return executable;
    }

    /** Drops the graphs that hold a buffer's address. */
    void forget(Buffer buffer) {
        drop(launches -> launches.stream()
                .anyMatch(launch -> launch.buffers().contains(buffer)
                        || launch.slots().stream()
                                .anyMatch(slot -> slot.buffer().equals(buffer))));
    }

    /** The driver lets a graph that is in flight finish before it is destroyed. */
    private void drop(Predicate<List<Launch>> doomed) {
        graphs.keySet().stream()
                .filter(doomed)
                .toList()
                .forEach(launches -> cuGraphExecDestroy(graphs.remove(launches)));
    }

    @Override
    public void close() {
        drop(launches -> true);
    }
}
