"""The mechanics, one topic a file. Each function adds steps, with the mistakes that students make in them."""
