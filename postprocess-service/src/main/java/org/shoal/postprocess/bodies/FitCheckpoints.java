package org.shoal.postprocess.bodies;

import java.util.Optional;
import org.shoal.model.column.FloatColumn;

/** Keeps the bodies that have been fitted to a block's crossings, so that post-processing need not fit them again after a kill. Thread-safe. */
public interface FitCheckpoints {
    FitCheckpoints NONE = new FitCheckpoints() {
        @Override
        public Optional<FloatColumn> find(String name) {
            return Optional.empty();
        }

        @Override
        public void keep(String name, FloatColumn values) {}
    };

    Optional<FloatColumn> find(String name);

    void keep(String name, FloatColumn values);

    /** The same, with names that are apart from those of any other {@code scope}. */
    default FitCheckpoints within(String scope) {
        FitCheckpoints all = this;
        return new FitCheckpoints() {
            @Override
            public Optional<FloatColumn> find(String name) {
                return all.find(scope + "-" + name);
            }

            @Override
            public void keep(String name, FloatColumn values) {
                all.keep(scope + "-" + name, values);
            }
        };
    }
}
