// OpenGL buffers as CUDA memory. A mapped buffer is a fresh allocation, whose bytes go into the real buffer on
// unmapping.
#include <dlfcn.h>

#include "emulator.h"

namespace {

constexpr unsigned GL_BUFFER_SIZE = 0x8764, GL_BUFFER_MAPPED = 0x88BC;
constexpr int OPERATING_SYSTEM = 304;

template <class Result, class... Arguments> Result gl(const char* name, Arguments... arguments) {
    static void* library = dlopen("libGL.so.1", RTLD_NOW);
    require(library, INVALID_GRAPHICS_CONTEXT, "OpenGL is not installed");
    auto find = reinterpret_cast<void* (*)(const char*)>(dlsym(library, "glXGetProcAddressARB"));
    return reinterpret_cast<Result (*)(Arguments...)>(find(name))(arguments...);
}

void requireGlContext() {
    require(gl<void*>("glXGetCurrentContext"), INVALID_GRAPHICS_CONTEXT, "no OpenGL context is current on this thread");
}

int parameterOf(unsigned buffer, unsigned name) {
    require(gl<unsigned char>("glIsBuffer", buffer), INVALID_VALUE,
            "not an OpenGL buffer, or deleted while it was registered");
    int value = 0;
    gl<void>("glGetNamedBufferParameteriv", buffer, name, &value);
    return value;
}

struct Resource : Object {
    unsigned buffer = 0;
    int size = 0;
    Allocation mapped;
    std::string contentWhenMapped;

    void requireIntact() const {
        requireGlContext();
        require(parameterOf(buffer, GL_BUFFER_SIZE) == size, INVALID_VALUE,
                "the buffer was resized while it was registered");
        require(!parameterOf(buffer, GL_BUFFER_MAPPED), INVALID_VALUE, "OpenGL has the buffer mapped");
    }

    std::string content() const {
        std::string bytes(size, 0);
        gl<void>("glGetNamedBufferSubData", buffer, 0L, long(size), bytes.data());
        return bytes;
    }
};

// -1 stands for a GPU that is not NVIDIA's.
int glDevice() {
    requireGlContext();
    if (emulator().setting("glDevice", 0) < 0) throw Failure{OPERATING_SYSTEM};
    return int(emulator().setting("glDevice", 0));
}

} // namespace

DRIVER cuGLGetDevices_v2(unsigned* count, int* devices, unsigned room, int) {
    CALL(INIT, {
        require(room > 0, INVALID_VALUE, "no room for a device");
        return devices[0] = glDevice(), *count = 1, SUCCESS;
    });
}

DRIVER cuGraphicsGLRegisterBuffer(void** result, unsigned buffer, unsigned) {
    CALL(CONTEXT_AND_NO_CAPTURE, {
        require(glDevice() == current().device, INVALID_DEVICE, "OpenGL is on another card");
        int size = parameterOf(buffer, GL_BUFFER_SIZE);
        require(size > 0, INVALID_VALUE, "the buffer has no storage");
        Resource& resource = current().add<Resource>(0, "registered buffer");
        resource.buffer = buffer;
        resource.size = size;
        return *result = &resource, SUCCESS;
    });
}

DRIVER cuGraphicsMapResources(unsigned count, void** resources, void* stream) {
    CALL(CONTEXT_AND_NO_CAPTURE, {
        current().find<Stream>(stream);
        for (unsigned i = 0; i < count; i++) {
            Resource& resource = current().find<Resource>(resources[i]);
            require(!resource.mapped.data, ALREADY_MAPPED, "the resource is mapped already");
            resource.requireIntact();
            resource.contentWhenMapped = resource.content();
            resource.mapped.open(resource.size);
        }
        return SUCCESS;
    });
}

DRIVER cuGraphicsResourceGetMappedPointer_v2(u64* address, size_t* size, void* handle) {
    CALL(CONTEXT, {
        const Allocation& mapped = current().find<Resource>(handle).mapped;
        require(mapped.data, NOT_MAPPED, "the resource is not mapped");
        return *address = mapped.address, *size = mapped.size, SUCCESS;
    });
}

// Only the work on the given stream is ordered before OpenGL's.
DRIVER cuGraphicsUnmapResources(unsigned count, void** resources, void* stream) {
    CALL(CONTEXT_AND_NO_CAPTURE, {
        current().find<Stream>(stream).drain();
        for (unsigned i = 0; i < count; i++) {
            Resource& resource = current().find<Resource>(resources[i]);
            require(resource.mapped.data, NOT_MAPPED, "the resource is not mapped");
            resource.requireIntact();
            require(resource.content() == resource.contentWhenMapped, INVALID_VALUE,
                    "OpenGL wrote to the buffer while it was mapped");
            gl<void>("glNamedBufferSubData", resource.buffer, 0L, long(resource.size), resource.mapped.data);
            resource.mapped.close();
        }
        return SUCCESS;
    });
}

DRIVER cuGraphicsUnregisterResource(void* handle) {
    CALL(CONTEXT_AND_NO_CAPTURE, {
        Resource& resource = current().find<Resource>(handle);
        resource.requireIntact();
        require(!resource.mapped.data, ALREADY_MAPPED, "the resource is still mapped");
        return current().destroy<Resource>(handle);
    });
}
