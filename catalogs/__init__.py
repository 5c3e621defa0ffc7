"""Element types, motors, reducers, standard series and factor tables."""
