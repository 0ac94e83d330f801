
sample	video.mp4	video.mp4"èuse_bkg = false
intensity_ths = [0, 150]
area_ths = [15, inf]
number_of_animals = 2
contrastive_network_width = 4
contrastive_max_batches = 70
