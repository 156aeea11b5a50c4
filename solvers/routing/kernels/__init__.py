"""The compiled core of the routing methods: arrays in, arrays out."""
