package org.krabc.internal.diagnose;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.krabc.Caveat;
import org.krabc.internal.check.PredictiveCheck;

/**
 * What a fit knows of itself besides its estimate.
 *
 * @param check the data beside simulations of the fitted model; empty for a simulator with no noise, whose residuals say more
 * @param undetermined the coordinates of which the data say next to nothing
 * @param settled whether the estimate had stopped moving
 * @param remarks the caveats that only the fit's own steps can give
 */
public record Evidence(Optional<PredictiveCheck> check, BitSet undetermined, boolean settled, List<Caveat> remarks) {}
