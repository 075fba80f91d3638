package io.tacit.agents;

/** Carries broadcasts between a host's agents and their neighbours in other hosts. Rounds count from 0 in each epoch. */
public interface Peers {
    /** For a host that holds every agent. */
    Peers NONE = new Peers() {
        @Override
        public void send(int round, int agent, double[] multipliers) {
            throw new IllegalStateException(
                    "agent " + agent + " has a neighbour in another host, and no way to reach it");
        }

        @Override
        public void receive(int round, Listener listener) {}
    };

    /** Takes a broadcast from an agent in another host. */
    interface Listener {
        void hear(int agent, double[] multipliers);
    }

    /** Passes on a broadcast by an agent that has a neighbour elsewhere. The array is reused after the call. */
    void send(int round, int agent, double[] multipliers);

    /** Ends this host's round, waits for the neighbouring hosts to end theirs, and hands over what they broadcast. */
    void receive(int round, Listener listener);
}
