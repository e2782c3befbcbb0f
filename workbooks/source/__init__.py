"""The builders of the files in workbooks/. Private to xlfcg."""
