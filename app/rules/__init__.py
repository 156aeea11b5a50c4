"""The rules that hold for the whole company: rests, allowances, carriers, balancing, traffic."""
