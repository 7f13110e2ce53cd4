// Loads PTX by translating it to C++ and compiling that, and launches its kernels.
#include <dlfcn.h>
#include <unistd.h>

#include <cstdio>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iterator>

#include "emulator.h"

namespace {

struct Module : Object {
    std::vector<std::shared_ptr<Function>> functions;
};

// The build puts the headers that translated kernels include beside this library.
std::filesystem::path home() {
    Dl_info library;
    dladdr(reinterpret_cast<void*>(&home), &library);
    return std::filesystem::absolute(library.dli_fname).parent_path();
}

std::string forShell(const std::string& text) {
    std::string result = "'";
    for (char c : text) result += c == '\'' ? std::string("'\\''") : std::string(1, c);
    return result + "'";
}

// Kept under a hash of the text, since compiling takes seconds.
void* compile(const std::string& kernels) {
    std::string source;
    for (const char* header : {"ptx_abi.h", "ptx_runtime.h"}) {
        std::ifstream file(home() / header);
        for (std::string line; std::getline(file, line);)
            source += line.rfind("#include", 0) == 0 || line == "#pragma once" ? "" : line + "\n";
    }
    source += kernels;
    std::filesystem::create_directories(home() / "cache");
    std::string library = home() / "cache" / (std::to_string(std::hash<std::string>()(source)) + ".so");
    if (!std::filesystem::exists(library)) {
        std::string partial = library + "." + std::to_string(getpid());
        std::string command = "c++ -std=c++17 -O1 -w -march=native -ffp-contract=off -fwrapv -fno-math-errno "
                              "-fno-strict-aliasing -shared -fPIC -x c++ - -o " +
                              forShell(partial);
        FILE* compiler = popen(command.c_str(), "w");
        std::fwrite(source.data(), 1, source.size(), compiler);
        if (pclose(compiler) != 0) throw PtxError("the translation did not compile");
        std::filesystem::rename(partial, library);
    }
    void* handle = dlopen(library.c_str(), RTLD_NOW | RTLD_LOCAL);
    if (!handle) throw PtxError(dlerror());
    return handle;
}

void* load(const char* text) {
    Ptx ptx = parsePtx(text);
    // CUDA 12.0 reads PTX ISA 8.0, 12.4 reads 8.4, and 13.0 reads 9.0.
    long long driver = emulator().setting("version", 12000);
    require(ptx.version <= (driver / 1000 - 4) * 10 + driver % 1000 / 10, UNSUPPORTED_PTX_VERSION,
            "PTX that is newer than the driver");
    require(ptx.target <= 75, NO_BINARY_FOR_GPU, "PTX for a newer card");
    std::string kernels;
    for (const Entry& entry : ptx.entries) kernels += translate(entry);
    void* library = compile(kernels);
    Module& module = current().add<Module>(0, "module");
    for (Entry& entry : ptx.entries) {
        auto function = std::make_shared<Function>();
        function->run = reinterpret_cast<ThreadFunction>(dlsym(library, entry.name.c_str()));
        function->savedBytes = *static_cast<const u32*>(dlsym(library, ("savedBytes_" + entry.name).c_str()));
        entry.code.clear();
        function->entry = std::move(entry);
        module.functions.push_back(function);
    }
    return &module;
}

std::shared_ptr<Function> findFunction(const void* handle) {
    for (auto& [key, object] : current().objects) {
        if (Module* module = dynamic_cast<Module*>(object.get())) {
            for (auto& function : module->functions) {
                if (function.get() == handle) return function;
            }
        }
    }
    throw Violation{INVALID_HANDLE, "a function that is not loaded in the current context"};
}

void checkLimits(const Entry& entry, Dim grid, Dim block, unsigned dynamicShared) {
    require(grid.x - 1 < 0x7fffffffu && grid.y - 1 < 65535 && grid.z - 1 < 65535, INVALID_VALUE,
            "a grid outside the limits");
    require(block.x - 1 < 1024 && block.y - 1 < 1024 && block.z - 1 < 64, INVALID_VALUE, "a block outside the limits");
    require(block.x * block.y * block.z <= u32(entry.maxThreads), INVALID_VALUE,
            "more threads in a block than the kernel allows");
    require(dynamicShared == 0 && entry.sharedBytes <= 48 << 10, INVALID_VALUE, "too much shared memory");
}

// All parameters come in one buffer whose size is given. Unlike a list of pointers, that can be checked.
std::vector<char> unpack(const Entry& entry, void** list, void** extra) {
    enum { END, BUFFER_POINTER, BUFFER_SIZE };
    require(!list != !extra || entry.parameterSizes.empty(), INVALID_VALUE, "parameters must come in exactly one way");
    const char* buffer = nullptr;
    size_t size = 0, offset = 0;
    for (; extra && size_t(extra[0]) != END; extra += 2) {
        if (size_t(extra[0]) == BUFFER_POINTER) buffer = static_cast<const char*>(extra[1]);
        if (size_t(extra[0]) == BUFFER_SIZE) size = *static_cast<size_t*>(extra[1]);
    }
    std::vector<char> parameters(8 * entry.parameterSizes.size());
    for (size_t i = 0; i < entry.parameterSizes.size(); i++) {
        size_t bytes = entry.parameterSizes[i];
        offset = (offset + bytes - 1) / bytes * bytes + bytes;
        require(list ? list[i] != nullptr : buffer && offset <= size, INVALID_VALUE,
                "fewer parameters than the entry declares");
        std::memcpy(&parameters[8 * i], list ? list[i] : buffer + offset - bytes, bytes);
    }
    require(list || offset == size, INVALID_VALUE, "more parameters than the entry declares");
    require(offset <= 4096, INVALID_VALUE, "more than 4 KB of parameters");
    return parameters;
}

} // namespace

DRIVER cuModuleLoadDataEx(void** module, const void* image, unsigned count, int* options, void** values) {
    constexpr int ERROR_LOG = 5, ERROR_LOG_SIZE = 6;
    CALL(CONTEXT_AND_NO_CAPTURE, {
        try {
            return *module = load(static_cast<const char*>(image)), SUCCESS;
        } catch (const PtxError& error) {
            char* log = nullptr;
            unsigned size = 0;
            for (unsigned i = 0; i < count; i++) {
                if (options[i] == ERROR_LOG) log = static_cast<char*>(values[i]);
                if (options[i] == ERROR_LOG_SIZE) size = unsigned(size_t(values[i]));
            }
            if (log) std::snprintf(log, size, "%s", error.what());
            throw Violation{INVALID_PTX, error.what()};
        }
    });
}

DRIVER cuModuleUnload(void* module) {
    CALL(CONTEXT_AND_NO_CAPTURE, { return current().destroy<Module>(module); });
}

DRIVER cuModuleGetFunction(void** result, void* module, const char* name) {
    CALL(CONTEXT, {
        for (auto& function : current().find<Module>(module).functions) {
            if (function->entry.name == name) return *result = function.get(), SUCCESS;
        }
        throw Violation{NOT_FOUND, std::string("no entry ") + name};
    });
}

DRIVER cuLaunchKernel(void* handle, unsigned gridX, unsigned gridY, unsigned gridZ, unsigned blockX, unsigned blockY,
                      unsigned blockZ, unsigned dynamicShared, void* stream, void** list, void** extra) {
    Dim grid = {gridX, gridY, gridZ}, block = {blockX, blockY, blockZ};
    CALL(CONTEXT, {
        std::shared_ptr<Function> function = findFunction(handle);
        checkLimits(function->entry, grid, block, dynamicShared);
        std::vector<char> parameters = unpack(function->entry, list, extra);
        current().find<Stream>(stream).submit([=] { runGrid(*function, grid, block, parameters); });
        return SUCCESS;
    });
}
