// Start-up, devices, contexts, and the controls that tests have.
#include <jni.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "emulator.h"

namespace {

thread_local Context* currentContext = nullptr;

void report(const std::string& text) {
    emulator().violations.push_back(text);
    std::fprintf(stderr, "CUDA emulator: %s\n", text.c_str());
}

void refuseDuringCapture() {
    for (auto& [handle, object] : current().objects) {
        Stream* stream = dynamic_cast<Stream*>(object.get());
        if (stream && stream->capturing && stream->capturer == std::this_thread::get_id()) {
            stream->captureSpoilt = true;
            throw Violation{CAPTURE_UNSUPPORTED, "a call that is not allowed during capture"};
        }
    }
}

void injectFailure(const std::string& name) {
    auto& settings = emulator().settings;
    if (!settings.count(name) || settings[name + "After"]-- > 0) return;
    throw Failure{int(settings[name])};
}

bool isFatal(int code) { return code == 700 || code == 702 || (code >= 714 && code <= 719); }

void requireDevice(int device) {
    require(device >= 0 && device < emulator().setting("devices", 2), INVALID_DEVICE, "no such device");
}

std::string text(JNIEnv* env, jstring string) {
    const char* chars = env->GetStringUTFChars(string, nullptr);
    std::string result = chars;
    env->ReleaseStringUTFChars(string, chars);
    return result;
}

} // namespace

Emulator::Emulator() {
    if (const char* list = std::getenv("BILLOW_EMULATOR")) configure(list);
}

void Emulator::configure(const std::string& list) {
    settings.clear();
    for (const std::string& item : split(list, ','))
        settings[item.substr(0, item.find('='))] = std::stoll(item.substr(item.find('=') + 1));
}

long long Emulator::setting(const std::string& name, long long byDefault) const {
    return settings.count(name) ? settings.at(name) : byDefault;
}

Emulator& emulator() {
    // Never destroyed: Java's threads may still call while the process exits.
    static Emulator* instance = new Emulator;
    return *instance;
}

Context& current() { return *currentContext; }

int call(const char* name, Needs needs, const std::function<int()>& body) {
    std::lock_guard<std::recursive_mutex> lock(emulator().mutex);
    emulator().counts[name]++;
    int code;
    try {
        require(needs == NOTHING || emulator().initialised, NOT_INITIALIZED, "cuInit has not been called");
        if (needs >= CONTEXT) {
            require(emulator().contexts.count(currentContext), INVALID_CONTEXT, "no context is current on this thread");
            if (current().fatal) return current().fatal;
        }
        if (needs == CONTEXT_AND_NO_CAPTURE) refuseDuringCapture();
        injectFailure(name);
        return body();
    } catch (const Violation& violation) {
        report(std::string(name) + ": " + violation.rule);
        code = violation.code;
    } catch (const Failure& failure) {
        code = failure.code;
    }
    if (isFatal(code) && needs >= CONTEXT) current().fatal = code;
    return code;
}

DRIVER cuInit(unsigned flags) {
    CALL(NOTHING, {
        require(flags == 0, INVALID_VALUE, "flags must be zero");
        emulator().initialised = true;
        return SUCCESS;
    });
}

// By default the oldest driver that Billow supports.
DRIVER cuDriverGetVersion(int* version) {
    CALL(NOTHING, { return *version = int(emulator().setting("version", 12000)), SUCCESS; });
}

DRIVER cuDeviceGetCount(int* count) {
    CALL(INIT, { return *count = int(emulator().setting("devices", 2)), SUCCESS; });
}

DRIVER cuDeviceGet(int* device, int ordinal) {
    CALL(INIT, { return requireDevice(ordinal), *device = ordinal, SUCCESS; });
}

DRIVER cuDeviceGetName(char* name, int length, int device) {
    CALL(INIT, {
        requireDevice(device);
        std::snprintf(name, length, "Billow PTX emulator %d, not a GPU", device);
        return SUCCESS;
    });
}

DRIVER cuDeviceGetAttribute(int* value, int attribute, int device) {
    constexpr int MAJOR = 75, MINOR = 76;
    CALL(INIT, {
        requireDevice(device);
        require(attribute == MAJOR || attribute == MINOR, INVALID_VALUE, "an attribute that is not emulated");
        return *value = attribute == MAJOR ? 7 : 5, SUCCESS;
    });
}

DRIVER cuCtxCreate_v2(Context** context, unsigned, int device) {
    CALL(INIT, {
        requireDevice(device);
        *context = currentContext = new Context;
        currentContext->device = device;
        emulator().contexts.insert(currentContext);
        return SUCCESS;
    });
}

DRIVER cuCtxSetCurrent(Context* context) {
    CALL(INIT, {
        require(!context || emulator().contexts.count(context), INVALID_CONTEXT, "the context is not live");
        return currentContext = context, SUCCESS;
    });
}

DRIVER cuCtxDestroy_v2(Context* context) {
    CALL(INIT, {
        require(emulator().contexts.erase(context), INVALID_CONTEXT, "the context is not live");
        // After a fatal error nothing else can be freed, so only then is what remains no leak.
        for (auto& [handle, object] : context->objects) {
            if (!context->fatal) report(std::string("leaked ") + object->kind);
        }
        delete context;
        if (currentContext == context) currentContext = nullptr;
        return SUCCESS;
    });
}

#define CONTROL(Result, name) extern "C" JNIEXPORT Result JNICALL Java_billow_testing_Emulator_##name

CONTROL(void, configure)(JNIEnv* env, jclass, jstring list) {
    std::lock_guard<std::recursive_mutex> lock(emulator().mutex);
    emulator().configure(text(env, list));
}

CONTROL(jlong, count)(JNIEnv* env, jclass, jstring name) {
    std::lock_guard<std::recursive_mutex> lock(emulator().mutex);
    long long objects = 0;
    for (Context* context : emulator().contexts) objects += 1 + context->objects.size();
    emulator().counts["objects"] = objects;
    return emulator().counts[text(env, name)];
}

CONTROL(jstring, takeViolations)(JNIEnv* env, jclass) {
    std::lock_guard<std::recursive_mutex> lock(emulator().mutex);
    std::string all;
    for (const std::string& violation : emulator().violations) all += violation + "\n";
    emulator().violations.clear();
    return env->NewStringUTF(all.c_str());
}
