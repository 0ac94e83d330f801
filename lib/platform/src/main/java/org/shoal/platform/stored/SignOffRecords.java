package org.shoal.platform.stored;

import java.util.List;
import org.shoal.model.FrameRange;
import org.shoal.model.correction.Exclusion;
import org.shoal.model.correction.Outcome;
import org.shoal.model.correction.SignOff;
import org.shoal.proto.StoredResult;
import org.shoal.proto.StoredSignOff;

/** A sign-off to and from its stored record. */
public final class SignOffRecords {

    private SignOffRecords() {}

    /** The head with this sign-off. */
    public static StoredResult with(StoredResult head, SignOff signOff) {
        if (signOff.equals(SignOff.NONE)) {
            return head;
        }
        StoredSignOff.Builder stored = StoredSignOff.newBuilder()
                .setReview(signOff.state().word())
                .setBy(signOff.by())
                .setAt(signOff.at())
                .addAllFindings(signOff.findings().stream().map(Outcome::word).toList())
                .addAllDoubts(signOff.doubts().stream().map(Outcome::word).toList());
        signOff.exclusions()
                .forEach(one -> stored.addExclusionsBuilder()
                        .setIdentity(one.identity())
                        .setStart(one.frames().start())
                        .setEnd(one.frames().end())
                        .setReason(one.reason()));
        return head.toBuilder().setSignOff(stored).build();
    }

    public static SignOff of(StoredResult head) {
        StoredSignOff stored = head.getSignOff();
        return new SignOff(
                SignOff.State.of(stored.getReview()),
                stored.getBy(),
                stored.getAt(),
                outcomes(stored.getFindingsList()),
                outcomes(stored.getDoubtsList()),
                stored.getExclusionsList().stream()
                        .map(one -> new Exclusion(
                                one.getIdentity(), new FrameRange(one.getStart(), one.getEnd()), one.getReason()))
                        .toList());
    }

    private static List<Outcome> outcomes(List<String> words) {
        return words.stream().map(word -> Outcome.of(word).orElse(Outcome.OPEN)).toList();
    }
}
