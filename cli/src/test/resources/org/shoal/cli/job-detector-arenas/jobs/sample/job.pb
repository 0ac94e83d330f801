
sample	video.mkv	video.mkv"Onumber_of_animals = 2
segmentation = "learned"
area_ths = [9, 204] # estimated
:rEstimated from the video: area_ths = [9, 204]. To change any, edit settings_used.toml and give it as the settings.