package org.shoal.settings;

/** How identities are learnt. */
public enum Method {
    CONTRASTIVE,
    /** The paper's cascade of training protocols. */
    CASCADE;

    static Method read(SettingsReader reader) {
        Method method = reader.choice("method", CONTRASTIVE);
        if (method == CASCADE
                && reader.optionalText("knowledge_transfer_folder").isPresent()) {
            throw reader.refuse(
                    "method", "cannot be \"cascade\" with a knowledge_transfer_folder. Leave out one of the two.");
        }
        return method;
    }
}
