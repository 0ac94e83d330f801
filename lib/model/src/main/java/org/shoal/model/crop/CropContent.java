package org.shoal.model.crop;

/** What the identification network's images show. */
public enum CropContent {
    /** How the body stands out from the floor, so that the light at its place tells nothing. */
    CONTRAST,
    /** The paper's: grey values, with a rim of floor, on black. */
    RAW
}
