package org.shoal.review.installation;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.shoal.model.BadInputException;
import org.shoal.platform.store.Bucket;
import org.shoal.platform.store.ObjectStore;
import org.shoal.settings.TrialSheet;

/** A folder's {@code trials.csv} in the videos bucket. {@code folder} is empty or ends in a slash. */
record FolderSheet(ObjectStore store, String folder) {

    /** Refuses a sheet that cannot be used. An earlier one stays beside the new one under a hidden name. Returns the key. */
    String replace(InputStream upload) {
        byte[] content;
        try {
            content = upload.readNBytes(TrialSheet.MAX_BYTES + 1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        TrialSheet sheet = TrialSheet.read(TrialSheet.FILE, content);
        if (sheet.rows().isEmpty()) {
            throw new BadInputException(sheet.fault()
                    .orElse("The sheet needs a column named video, and a row for each video. Save it as CSV."));
        }
        String key = folder + TrialSheet.FILE;
        store.stat(Bucket.VIDEOS, key).ifPresent(earlier -> OwnSettings.keepHidden(store, earlier));
        store.put(Bucket.VIDEOS, key, content);
        return key;
    }
}
