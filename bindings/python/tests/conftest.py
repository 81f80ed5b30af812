"""Makes the helpers in this folder importable, with pytest's detailed assertions."""

import pytest

pytest.register_assert_rewrite("checks", "features", "terminal")
