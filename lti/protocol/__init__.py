"""Everything that uses the LTI library or the network.

Import these modules inside functions: a site with no platform must never load them.
"""
