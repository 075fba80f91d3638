package io.tacit.dispatch.model;

import java.util.List;

/**
 * How a window takes losses, which no solver knows of: as their tangents at some points.
 *
 * @param points by stage; empty leaves the losses out
 * @param limits those that tie in the units which give the losses' curvature
 * @param looseness the gap and the excesses at which a solver may stop, in multiples of the usual ones
 */
public record Linearisation(List<LossPoint> points, List<Limit> limits, double looseness, Purpose purpose) {
    /** Of a window as it was asked for. */
    static final Linearisation NONE = new Linearisation(List.of(), List.of(), 1, Purpose.ANSWER);

    /** What a solve is for. */
    public enum Purpose {
        /** The only solve. */
        ANSWER,
        /** One of several on the way to the certificate, which closing steps do not polish. */
        STEP,
        /** To sharpen a certified answer, which closing steps do alone. */
        POLISH
    }

    /** With no curvature, for the central solver. */
    public static Linearisation at(List<LossPoint> points) {
        return new Linearisation(points, List.of(), 1, Purpose.STEP);
    }
}
