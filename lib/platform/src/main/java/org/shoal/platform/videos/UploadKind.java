package org.shoal.platform.videos;

import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import org.shoal.settings.SettingsStack;
import org.shoal.settings.TrialSheets;
import org.shoal.video.Locator;
import org.shoal.video.RecordingScan;
import org.shoal.video.StackScan;

/** What an object in the videos bucket is. Only a TIFF file needs more than its key to tell. */
public enum UploadKind {
    VIDEO,
    /** A part of a recording, unless its content shows it to be a TIFF stack. */
    PICTURE,
    /** A video's own settings, or the list of a recording's parts. */
    SETTINGS,
    /** The times of the video of its name. */
    TIMES,
    /** A trials.csv, which starts a job only for a video whose count it changes. */
    SHEET,
    /** Starts nothing. That includes hidden files and a folder's defaults. */
    OTHER;

    private static final Set<String> VIDEO_EXTENSIONS = Set.of(("264 265 3gp asf avi btf cine dav divx dv flv h264 h265"
                    + " hevc ivf m2ts m2v m4v mj2 mjpeg mjpg mkv mov mp4 mpeg mpg mts mxf nut ogv qt seq ser tf8 ts vob webm"
                    + " wmv y4m")
            .split(" "));

    /** The same, but a TIFF file is opened, and is a video if it holds a stack. */
    public static UploadKind of(String key, Locator locator) {
        UploadKind kind = of(key);
        return kind == PICTURE && key.matches("(?is).*\\.tiff?") && StackScan.isStack(key, locator) ? VIDEO : kind;
    }

    /** Whether a name in the key is empty or starts with a dot. */
    public static boolean isHidden(String key) {
        return Arrays.stream(key.split("/", -1)).anyMatch(name -> name.isEmpty() || name.startsWith("."));
    }

    public static UploadKind of(String key) {

        String name = key.substring(Keys.folder(key).length());
        if (isHidden(key) || !name.contains(".") || name.equals(SettingsStack.DEFAULTS)) {
            return OTHER;
        }
        String extension = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        if (VIDEO_EXTENSIONS.contains(extension)) {
            return VIDEO;
        }
        if (TrialSheets.isSheet(name)) {
            return SHEET;
        }
        if (SideTimes.stem(name).isPresent()) {
            return TIMES;
        }
        if (extension.equals("toml")) {
            return SETTINGS;
        }
        return RecordingScan.isPicture(key) ? PICTURE : OTHER;
    }
}
