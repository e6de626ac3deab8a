package org.krabc.auto;

/** A part of the method that can be left out, to measure what it buys. */
public enum Stage {
    /** Features that are learnt from the simulations. The fixed ones remain. */
    LEARNING,

    /** The look for other modes. The refinement gets its simulations. */
    RIVALS
}
