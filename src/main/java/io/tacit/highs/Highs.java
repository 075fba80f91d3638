package io.tacit.highs;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Optional;

/** Loads the library, once, when it is first needed. */
public final class Highs {
    private Highs() {}

    /** Why HiGHS cannot be used on this platform, as a sentence; empty when it can. */
    public static Optional<String> unavailable() {
        return Loaded.FAILURE;
    }

    static void require() {
        unavailable().ifPresent(reason -> {
            throw new HighsException(reason);
        });
    }

    /** The library's name on the classpath. */
    static String resource() {
        return resource(Platform.RESOURCE_PREFIX);
    }

    private static String resource(String platform) {
        return "highs/ortools-" + platform + (platform.startsWith("darwin") ? "/libhighs.1.dylib" : "/libhighs.so.1");
    }

    static Optional<String> load(String platform) {
        ClassLoader loader = Highs.class.getClassLoader();
        if (loader.getResource(resource(platform)) == null) {
            return Optional.of("The HiGHS solver is not included for " + platform
                    + ", only for Linux and macOS on x86-64 and 64-bit ARM.");
        }
        try {
            File file = Native.extractFromResourcePath("/" + resource(platform), loader);
            try {
                Native.register(CApi.class, NativeLibrary.getInstance(file.getAbsolutePath()));
            } finally {
                // JNA names its copies so. A loaded library needs no file, and a killed process would leave it behind.
                if (file.getName().startsWith("jna")) {
                    Files.deleteIfExists(file.toPath());
                }
            }
            return Optional.empty();
        } catch (IOException | LinkageError failure) {
            return Optional.of("The HiGHS solver could not be loaded on " + platform
                    + " (on Linux it needs glibc and libstdc++): " + failure.getMessage());
        }
    }

    private static final class Loaded {
        static final Optional<String> FAILURE = load(Platform.RESOURCE_PREFIX);
    }
}
