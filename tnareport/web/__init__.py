"""The page in a browser: a thin door. Its routes serve that page alone and are no public interface.

The browser holds the work and sends all of it with each request; the server keeps nothing and touches no user's file.
"""

from tnareport.web.server import serve

__all__ = ["serve"]
