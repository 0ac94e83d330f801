package org.shoal.core.nativelog;

import com.sun.jna.Function;
import com.sun.jna.Pointer;
import org.bytedeco.javacpp.Loader;

/** Part of TensorFlow logs through Abseil, which no environment variable reaches. */
public final class TensorFlowLog {
    /** {@code absl::SetMinLogLevel} in the Abseil release that TensorFlow is built with. */
    private static final String SET_LEVEL = "_ZN4absl12lts_2023080214SetMinLogLevelENS0_18LogSeverityAtLeastE";

    private static final int ERROR = 2;

    private TensorFlowLog() {}

    /** Lets only errors through. Call it once the native library is loaded. It does nothing where the symbol is not exported. */
    public static void quieten() {
        var setLevel = Loader.addressof(SET_LEVEL);
        if (setLevel != null) {
            Function.getFunction(new Pointer(setLevel.address())).invokeVoid(new Object[] {ERROR});
        }
    }
}
