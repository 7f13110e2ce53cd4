// Streams, events and graphs.
#include <chrono>

#include "emulator.h"

namespace {

struct Moment {
    bool recorded = false, reached = false;
    std::chrono::steady_clock::time_point time;
};

struct Event : Object {
    std::shared_ptr<Moment> moment = std::make_shared<Moment>();
};

struct Graph : Object {
    std::vector<Work> nodes;
};

struct Executable : Object {
    std::vector<Work> nodes;
};

} // namespace

void Stream::submit(Work work) {
    require(!captureSpoilt, CAPTURE_INVALIDATED, "work for a capture that has failed");
    if (capturing) return captured.push_back(std::move(work));
    emulator().counts["submissions"]++;
    pending.push_back(std::move(work));
}

void Stream::drain() {
    for (std::deque<Work> queue = std::exchange(pending, {}); !queue.empty(); queue.pop_front()) queue.front()();
}

void Context::drain() {
    for (auto& [handle, object] : objects) {
        if (Stream* stream = dynamic_cast<Stream*>(object.get())) stream->drain();
    }
}

DRIVER cuStreamCreate(void** stream, unsigned) {
    CALL(CONTEXT, { return *stream = &current().add<Stream>(0, "stream"), SUCCESS; });
}

DRIVER cuStreamDestroy_v2(void* stream) {
    CALL(CONTEXT, { return current().find<Stream>(stream).drain(), current().destroy<Stream>(stream); });
}

DRIVER cuStreamSynchronize(void* stream) {
    CALL(CONTEXT_AND_NO_CAPTURE,
         { return emulator().counts["waits"]++, current().find<Stream>(stream).drain(), SUCCESS; });
}

DRIVER cuEventCreate(void** event, unsigned) {
    CALL(CONTEXT, { return *event = &current().add<Event>(0, "event"), SUCCESS; });
}

DRIVER cuEventDestroy_v2(void* event) {
    CALL(CONTEXT, { return current().destroy<Event>(event); });
}

DRIVER cuEventRecord(void* event, void* stream) {
    CALL(CONTEXT_AND_NO_CAPTURE, {
        auto moment = current().find<Event>(event).moment = std::make_shared<Moment>();
        moment->recorded = true;
        current().find<Stream>(stream).submit(
            [moment] { moment->reached = true, moment->time = std::chrono::steady_clock::now(); });
        return SUCCESS;
    });
}

DRIVER cuEventSynchronize(void* event) {
    CALL(CONTEXT_AND_NO_CAPTURE,
         { return current().find<Event>(event), emulator().counts["waits"]++, current().drain(), SUCCESS; });
}

DRIVER cuEventElapsedTime(float* milliseconds, void* start, void* end) {
    CALL(CONTEXT, {
        const Moment& from = *current().find<Event>(start).moment;
        const Moment& to = *current().find<Event>(end).moment;
        require(from.recorded && to.recorded, INVALID_HANDLE, "an event that was never recorded");
        require(from.reached && to.reached, NOT_READY, "an event that has not been waited for");
        return *milliseconds = float(std::chrono::duration<double>(to.time - from.time).count() * 1e3), SUCCESS;
    });
}

DRIVER cuStreamBeginCapture_v2(void* handle, int) {
    CALL(CONTEXT, {
        Stream& stream = current().find<Stream>(handle);
        require(!stream.capturing, ILLEGAL_STATE, "the stream is capturing already");
        stream.capturing = true;
        stream.capturer = std::this_thread::get_id();
        return SUCCESS;
    });
}

DRIVER cuStreamEndCapture(void* handle, void** result) {
    CALL(CONTEXT, {
        Stream& stream = current().find<Stream>(handle);
        require(stream.capturing, ILLEGAL_STATE, "the stream is not capturing");
        require(stream.capturer == std::this_thread::get_id(), CAPTURE_WRONG_THREAD,
                "another thread began the capture");
        stream.capturing = false;
        std::vector<Work> nodes = std::exchange(stream.captured, {});
        if (std::exchange(stream.captureSpoilt, false)) return *result = nullptr, CAPTURE_INVALIDATED;
        Graph& graph = current().add<Graph>(0, "graph");
        graph.nodes = nodes;
        return *result = &graph, SUCCESS;
    });
}

DRIVER cuGraphInstantiateWithFlags(void** result, void* graph, u64) {
    CALL(CONTEXT, {
        const std::vector<Work>& nodes = current().find<Graph>(graph).nodes;
        Executable& executable = current().add<Executable>(0, "executable graph");
        executable.nodes = nodes;
        return *result = &executable, SUCCESS;
    });
}

DRIVER cuGraphLaunch(void* executable, void* stream) {
    CALL(CONTEXT_AND_NO_CAPTURE, {
        current().find<Stream>(stream).submit([nodes = current().find<Executable>(executable).nodes] {
            for (const Work& node : nodes) node();
        });
        return SUCCESS;
    });
}

DRIVER cuGraphDestroy(void* graph) {
    CALL(CONTEXT, { return current().destroy<Graph>(graph); });
}

DRIVER cuGraphExecDestroy(void* executable) {
    CALL(CONTEXT, { return current().destroy<Executable>(executable); });
}
